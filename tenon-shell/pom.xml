<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>dev.tenon</groupId>
    <artifactId>tenon</artifactId>
    <version>0.1.0</version>
  </parent>

  <artifactId>tenon-shell</artifactId>
  <name>Tenon Shell</name>
  <description>Parses command lines, and runs programs, in a sandbox if asked.</description>

  <dependencies>
    <dependency>
      <groupId>dev.tenon</groupId>
      <artifactId>tenon-base</artifactId>
      <version>${project.version}</version>
    </dependency>
  </dependencies>
</project>
