<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
    xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>io.putback</groupId>
    <artifactId>putback-parent</artifactId>
    <version>0.1.0</version>
  </parent>

  <artifactId>putback-all</artifactId>
  <description>The library with every method, in one dependency.</description>

  <properties>
    <!-- There is no class to describe. -->
    <maven.javadoc.skip>true</maven.javadoc.skip>
  </properties>

  <dependencies>
    <dependency>
      <groupId>io.putback</groupId>
      <artifactId>putback-formats</artifactId>
    </dependency>
    <dependency>
      <groupId>io.putback</groupId>
      <artifactId>putback-pipeline</artifactId>
    </dependency>
    <dependency>
      <groupId>io.putback</groupId>
      <artifactId>putback-analysis</artifactId>
    </dependency>
    <dependency>
      <groupId>io.putback</groupId>
      <artifactId>putback-workflow</artifactId>
    </dependency>
    <dependency>
      <groupId>io.putback</groupId>
      <artifactId>putback-generators</artifactId>
    </dependency>
    <dependency>
      <groupId>io.putback</groupId>
      <artifactId>putback-methods-auto</artifactId>
    </dependency>
    <dependency>
      <groupId>io.putback</groupId>
      <artifactId>putback-methods-likelihood</artifactId>
    </dependency>
    <dependency>
      <groupId>io.putback</groupId>
      <artifactId>putback-methods-chained</artifactId>
    </dependency>
    <dependency>
      <groupId>io.putback</groupId>
      <artifactId>putback-methods-lowrank</artifactId>
    </dependency>
    <dependency>
      <groupId>io.putback</groupId>
      <artifactId>putback-methods-nn</artifactId>
    </dependency>
    <dependency>
      <groupId>io.putback</groupId>
      <artifactId>putback-methods-regression</artifactId>
    </dependency>
    <dependency>
      <groupId>io.putback</groupId>
      <artifactId>putback-methods-series</artifactId>
    </dependency>
    <dependency>
      <groupId>io.putback</groupId>
      <artifactId>putback-formats-binary</artifactId>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-surefire-plugin</artifactId>
        <configuration>
          <!-- A damaged file must not be believed about its size. -->
          <argLine>-XX:+UseSerialGC -XX:TieredStopAtLevel=1 -Xmx64m</argLine>
        </configuration>
      </plugin>
    </plugins>
  </build>
</project>
