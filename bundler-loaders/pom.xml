<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0"
         xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 http://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>dev.sheaf</groupId>
    <artifactId>sheaf</artifactId>
    <version>0.1.0</version>
  </parent>

  <artifactId>bundler-loaders</artifactId>
  <description>The built-in loaders, and the adapter for JavaScript loaders.</description>

  <dependencies>
    <dependency>
      <groupId>dev.sheaf</groupId>
      <artifactId>bundler-core</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>de.larsgrefer.sass</groupId>
      <artifactId>sass-embedded-host</artifactId>
      <version>4.4.0</version>
    </dependency>
    <dependency>
      <groupId>org.webjars.npm</groupId>
      <artifactId>babel__standalone</artifactId>
      <version>7.21.2</version>
      <scope>runtime</scope>
    </dependency>
    <dependency>
      <groupId>org.webjars.npm</groupId>
      <artifactId>typescript</artifactId>
      <version>5.9.3</version>
      <scope>runtime</scope>
    </dependency>
  </dependencies>
</project>
