<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>forkcheck</groupId>
    <artifactId>forkcheck-parent</artifactId>
    <version>0.1.0</version>
  </parent>
  <artifactId>forkcheck-cli</artifactId>
  <description>Commands, experiments and reports</description>

  <dependencies>
    <dependency>
      <groupId>forkcheck</groupId>
      <artifactId>forkcheck-solver-adapters</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>commons-cli</groupId>
      <artifactId>commons-cli</artifactId>
      <version>1.11.0</version>
    </dependency>
    <dependency>
      <groupId>org.yaml</groupId>
      <artifactId>snakeyaml</artifactId>
      <version>2.5</version>
    </dependency>
  </dependencies>
</project>
