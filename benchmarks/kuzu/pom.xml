<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>io.stridegraph</groupId>
    <artifactId>stride-benchmarks</artifactId>
    <version>0.1.0</version>
  </parent>

  <artifactId>stride-benchmarks-kuzu</artifactId>
  <name>Stride benchmarks: Kuzu</name>

  <dependencies>
    <!-- A forum query holds its Gremlin beside its Cypher. -->
    <dependency>
      <groupId>org.apache.tinkerpop</groupId>
      <artifactId>gremlin-core</artifactId>
      <version>${tinkerpop.version}</version>
    </dependency>
    <dependency>
      <groupId>io.stridegraph</groupId>
      <artifactId>stride-benchmarks-harness</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>com.kuzudb</groupId>
      <artifactId>kuzu</artifactId>
      <version>0.11.2</version>
    </dependency>
  </dependencies>
</project>
