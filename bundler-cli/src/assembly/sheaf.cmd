@echo off
rem Starts Sheaf on Windows, without a start-up cache.
setlocal
set "JAVA=java"
if defined JAVA_HOME set "JAVA=%JAVA_HOME%\bin\java"
if defined SHEAF_JAVA_HOME set "JAVA=%SHEAF_JAVA_HOME%\bin\java"
rem An older Java does not know this flag.
"%JAVA%" --enable-native-access=ALL-UNNAMED -version >nul 2>&1
if errorlevel 1 (
  echo sheaf: Install Java 17 or newer, and put it on the PATH or set JAVA_HOME. 1>&2
  exit /b 2
)
"%JAVA%" -XX:+UseSerialGC -XX:MaxRAMPercentage=70 --enable-native-access=ALL-UNNAMED %SHEAF_JAVA_OPTS% "-Dsheaf.home=%~dp0.." "-Dsheaf.launcher=%~f0" -cp "%~dp0..\lib\*" dev.sheaf.cli.Main %*
