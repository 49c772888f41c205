<?xml version="1.0" encoding="UTF-8" standalone="no" ?>
<package format="1" xmlns="https://wiki.freecad.org/Package_Metadata">
  <name>Knotwork</name>
  <description>Isogeometric analysis of shells and rods on the exact faces and edges of a model</description>
  <version>0.1.0</version>
  <maintainer email="">The Knotwork project</maintainer>
  <license>UNLICENSED</license>
  <icon>knotwork_freecad/icons/knotwork.svg</icon>
  <content>
    <workbench>
      <classname>KnotworkWorkbench</classname>
      <subdirectory>./</subdirectory>
      <freecadmin>0.20.0</freecadmin>
    </workbench>
  </content>
</package>
