<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>io.stridegraph</groupId>
    <artifactId>stride-benchmarks</artifactId>
    <version>0.1.0</version>
  </parent>

  <artifactId>stride-benchmarks-harness</artifactId>
  <name>Stride benchmarks: harness</name>

  <dependencies>
    <dependency>
      <groupId>info.picocli</groupId>
      <artifactId>picocli</artifactId>
      <version>4.7.7</version>
    </dependency>
    <!-- Each engine brings the TinkerPop version that it needs, or none. -->
    <dependency>
      <groupId>org.apache.tinkerpop</groupId>
      <artifactId>gremlin-core</artifactId>
      <version>${tinkerpop.version}</version>
      <scope>provided</scope>
    </dependency>
  </dependencies>
</project>
