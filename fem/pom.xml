<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.knotwork</groupId>
    <artifactId>knotwork</artifactId>
    <version>0.1.0-SNAPSHOT</version>
  </parent>
  <artifactId>knotwork-fem</artifactId>
  <description>Internal: meshes, and the shells, plates and solids on them</description>

  <dependencies>
    <dependency>
      <groupId>org.knotwork</groupId>
      <artifactId>knotwork-iga-core</artifactId>
      <version>${project.version}</version>
    </dependency>
  </dependencies>

</project>
