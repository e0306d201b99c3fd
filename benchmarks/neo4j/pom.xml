<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>io.stridegraph</groupId>
    <artifactId>stride-benchmarks</artifactId>
    <version>0.1.0</version>
  </parent>

  <artifactId>stride-benchmarks-neo4j</artifactId>
  <name>Stride benchmarks: Neo4j</name>

  <dependencies>
    <dependency>
      <groupId>io.stridegraph</groupId>
      <artifactId>stride-benchmarks-harness</artifactId>
      <version>${project.version}</version>
    </dependency>
    <!-- GPL-3.0: measured here, never shipped. -->
    <dependency>
      <groupId>org.neo4j</groupId>
      <artifactId>neo4j</artifactId>
      <version>5.26.30</version>
    </dependency>
  </dependencies>
</project>
