<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
    xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>io.putback</groupId>
    <artifactId>putback-parent</artifactId>
    <version>0.1.0</version>
  </parent>

  <artifactId>putback-web</artifactId>
  <description>The local page for analysts, and its server.</description>

  <properties>
    <maven.source.skip>true</maven.source.skip>
    <maven.javadoc.skip>true</maven.javadoc.skip>
  </properties>

  <dependencies>
    <dependency>
      <groupId>io.putback</groupId>
      <artifactId>putback-workflow</artifactId>
    </dependency>
    <dependency>
      <groupId>io.putback</groupId>
      <artifactId>putback-report</artifactId>
    </dependency>
    <dependency>
      <groupId>io.putback</groupId>
      <artifactId>putback-rules</artifactId>
    </dependency>
    <dependency>
      <groupId>com.fasterxml.jackson.core</groupId>
      <artifactId>jackson-databind</artifactId>
    </dependency>
    <dependency>
      <groupId>io.putback</groupId>
      <artifactId>putback-all</artifactId>
      <scope>test</scope>
    </dependency>
  </dependencies>
</project>
