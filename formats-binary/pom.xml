<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
    xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>io.putback</groupId>
    <artifactId>putback-parent</artifactId>
    <version>0.1.0</version>
  </parent>

  <artifactId>putback-formats-binary</artifactId>
  <description>Stata, SPSS and SAS files.</description>

  <dependencies>
    <dependency>
      <groupId>io.putback</groupId>
      <artifactId>putback-formats</artifactId>
    </dependency>
    <dependency>
      <groupId>com.epam</groupId>
      <artifactId>parso</artifactId>
      <version>2.0.14</version>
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
