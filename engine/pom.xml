<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.knotwork</groupId>
    <artifactId>knotwork</artifactId>
    <version>0.1.0-SNAPSHOT</version>
  </parent>
  <artifactId>knotwork-engine</artifactId>
  <description>Implements the plugin API</description>

  <properties>
    <maven.javadoc.skip>false</maven.javadoc.skip>
  </properties>

  <dependencies>
    <dependency>
      <groupId>org.knotwork</groupId>
      <artifactId>knotwork-plugin-api</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>org.knotwork</groupId>
      <artifactId>knotwork-importers</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>org.knotwork</groupId>
      <artifactId>knotwork-iga-shells</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>org.knotwork</groupId>
      <artifactId>knotwork-iga-rods</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>org.knotwork</groupId>
      <artifactId>knotwork-iga-flow</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>org.knotwork</groupId>
      <artifactId>knotwork-fem</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>org.snakeyaml</groupId>
      <artifactId>snakeyaml-engine</artifactId>
    </dependency>
    <dependency>
      <groupId>com.fasterxml.jackson.core</groupId>
      <artifactId>jackson-core</artifactId>
    </dependency>
  </dependencies>
</project>
