<?xml version="1.0" encoding="UTF-8"?>
<assembly xmlns="http://maven.apache.org/ASSEMBLY/2.2.0">
  <id>zip</id>
  <formats>
    <format>zip</format>
  </formats>
  <componentDescriptors>
    <componentDescriptor>content.xml</componentDescriptor>
  </componentDescriptors>
  <files>
    <file>
      <source>../cli/src/main/launcher/knotwork.cmd</source>
      <lineEnding>crlf</lineEnding>
    </file>
  </files>
</assembly>
