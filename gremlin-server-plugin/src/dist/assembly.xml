<?xml version="1.0" encoding="UTF-8"?>
<assembly xmlns="http://maven.apache.org/ASSEMBLY/2.2.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
          xsi:schemaLocation="http://maven.apache.org/ASSEMBLY/2.2.0 https://maven.apache.org/xsd/assembly-2.2.0.xsd">
  <id>dist</id>
  <formats>
    <format>zip</format>
  </formats>
  <files>
    <file>
      <source>${project.basedir}/src/dist/stride</source>
      <outputDirectory>bin</outputDirectory>
      <fileMode>0755</fileMode>
    </file>
    <file>
      <source>${project.basedir}/src/dist/stride.cmd</source>
      <outputDirectory>bin</outputDirectory>
      <lineEnding>crlf</lineEnding>
    </file>
    <file>
      <source>${project.basedir}/src/dist/Dockerfile</source>
    </file>
  </files>
  <fileSets>
    <fileSet>
      <directory>${project.basedir}/..</directory>
      <outputDirectory>.</outputDirectory>
      <includes>
        <include>LICENSE</include>
        <include>NOTICE</include>
        <include>README.md</include>
        <include>conf/**</include>
        <include>docs/**</include>
      </includes>
    </fileSet>
  </fileSets>
  <dependencySets>
    <dependencySet>
      <outputDirectory>lib</outputDirectory>
      <scope>runtime</scope>
      <excludes>
        <!-- netty-all brings every protocol and transport. The server and the driver use HTTP over NIO. -->
        <exclude>io.netty:netty-all</exclude>
        <exclude>io.netty:netty-codec-dns</exclude>
        <exclude>io.netty:netty-codec-haproxy</exclude>
        <exclude>io.netty:netty-codec-http2</exclude>
        <exclude>io.netty:netty-codec-memcache</exclude>
        <exclude>io.netty:netty-codec-mqtt</exclude>
        <exclude>io.netty:netty-codec-redis</exclude>
        <exclude>io.netty:netty-codec-smtp</exclude>
        <exclude>io.netty:netty-codec-socks</exclude>
        <exclude>io.netty:netty-codec-stomp</exclude>
        <exclude>io.netty:netty-codec-xml</exclude>
        <exclude>io.netty:netty-handler-proxy</exclude>
        <exclude>io.netty:netty-handler-ssl-ocsp</exclude>
        <exclude>io.netty:netty-resolver-dns*</exclude>
        <exclude>io.netty:netty-transport-classes-kqueue</exclude>
        <exclude>io.netty:netty-transport-native-epoll</exclude>
        <exclude>io.netty:netty-transport-native-kqueue</exclude>
        <exclude>io.netty:netty-transport-rxtx</exclude>
        <exclude>io.netty:netty-transport-sctp</exclude>
        <exclude>io.netty:netty-transport-udt</exclude>
        <!-- Only for Gremlin Server's own channelizers, which Stride replaces. -->
        <exclude>io.github.hakky54:*</exclude>
        <!-- Only for compiling, for Groovy's Swing console, and for drawing parse trees. -->
        <exclude>com.squareup:javapoet</exclude>
        <exclude>jakarta.annotation:jakarta.annotation-api</exclude>
        <exclude>com.github.javaparser:javaparser-core</exclude>
        <exclude>org.abego.treelayout:*</exclude>
        <!-- jcl-over-slf4j has the same classes. -->
        <exclude>commons-logging:commons-logging</exclude>
      </excludes>
    </dependencySet>
  </dependencySets>
</assembly>
