<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
    xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>io.putback</groupId>
    <artifactId>putback-parent</artifactId>
    <version>0.1.0</version>
  </parent>

  <artifactId>putback-studies</artifactId>
  <description>Study files in, and records of results out, for the command line and for Spark.</description>

  <dependencies>
    <dependency>
      <groupId>io.putback</groupId>
      <artifactId>putback-evaluation</artifactId>
    </dependency>
    <dependency>
      <groupId>io.putback</groupId>
      <artifactId>putback-formats</artifactId>
    </dependency>
    <dependency>
      <groupId>com.fasterxml.jackson.core</groupId>
      <artifactId>jackson-databind</artifactId>
    </dependency>
    <dependency>
      <groupId>com.fasterxml.jackson.dataformat</groupId>
      <artifactId>jackson-dataformat-toml</artifactId>
    </dependency>
  </dependencies>
</project>
