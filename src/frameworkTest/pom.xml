<?xml version="1.0" encoding="UTF-8"?>
<!-- Only fetches the jars for ./run. -->
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <groupId>org.fuzzyregexp</groupId>
  <artifactId>framework-tests</artifactId>
  <version>0</version>
  <dependencies>
    <dependency>
      <groupId>org.elasticsearch.test</groupId>
      <artifactId>framework</artifactId>
      <version>${elasticsearch.version}</version>
    </dependency>
  </dependencies>
</project>
