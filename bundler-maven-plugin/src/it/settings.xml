<?xml version="1.0" encoding="UTF-8"?>
<!-- Lets the example's build take what it can from the local repository of the outer build. -->
<settings>
  <profiles>
    <profile>
      <id>outer</id>
      <activation>
        <activeByDefault>true</activeByDefault>
      </activation>
      <repositories>
        <repository>
          <id>outer</id>
          <url>@localRepositoryUrl@</url>
        </repository>
      </repositories>
      <pluginRepositories>
        <pluginRepository>
          <id>outer</id>
          <url>@localRepositoryUrl@</url>
        </pluginRepository>
      </pluginRepositories>
    </profile>
  </profiles>
</settings>
