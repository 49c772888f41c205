<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.knotwork</groupId>
    <artifactId>knotwork</artifactId>
    <version>0.1.0-SNAPSHOT</version>
  </parent>
  <artifactId>knotwork-dist</artifactId>
  <packaging>pom</packaging>
  <description>The zip, and the Linux archive with its own Java</description>

  <properties>
    <maven.install.skip>true</maven.install.skip>
    <made>${project.build.directory}/made</made>
    <command>${project.basedir}/../cli/target/knotwork.jar</command>
  </properties>

  <dependencies>
    <dependency>
      <groupId>org.knotwork</groupId>
      <artifactId>knotwork-cli</artifactId>
      <version>${project.version}</version>
    </dependency>
  </dependencies>

  <build>
    <finalName>knotwork-${project.version}</finalName>
    <plugins>
      <plugin>
        <groupId>org.codehaus.mojo</groupId>
        <artifactId>license-maven-plugin</artifactId>
        <version>2.5.0</version>
        <executions>
          <execution>
            <phase>prepare-package</phase>
            <goals>
              <goal>add-third-party</goal>
            </goals>
            <configuration>
              <acceptPomPackaging>true</acceptPomPackaging>
              <includedScopes>compile,runtime</includedScopes>
              <excludedGroups>org.knotwork</excludedGroups>
              <failOnMissing>true</failOnMissing>
              <force>true</force>
              <outputDirectory>${made}</outputDirectory>
            </configuration>
          </execution>
        </executions>
      </plugin>
      <plugin>
        <artifactId>maven-antrun-plugin</artifactId>
        <executions>
          <execution>
            <id>printed</id>
            <phase>prepare-package</phase>
            <goals>
              <goal>run</goal>
            </goals>
            <configuration>
              <target>
                <java jar="${command}" args="schema" output="${made}/knotwork.schema.json" logError="true" fork="true" failonerror="true"/>
                <java jar="${command}" args="completion" output="${made}/knotwork.bash" logError="true" fork="true" failonerror="true"/>
              </target>
            </configuration>
          </execution>
        </executions>
      </plugin>
      <plugin>
        <artifactId>maven-assembly-plugin</artifactId>
        <version>3.7.1</version>
        <configuration>
          <attach>false</attach>
          <tarLongFileMode>posix</tarLongFileMode>
        </configuration>
        <executions>
          <execution>
            <id>zip</id>
            <phase>package</phase>
            <goals>
              <goal>single</goal>
            </goals>
            <configuration>
              <appendAssemblyId>false</appendAssemblyId>
              <descriptors>
                <descriptor>src/main/zip.xml</descriptor>
              </descriptors>
            </configuration>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>

  <profiles>
    <!-- -DnoRuntime leaves it out, for a JDK that cannot link one. -->
    <profile>
      <id>runtime</id>
      <activation>
        <os>
          <name>Linux</name>
        </os>
        <property>
          <name>!noRuntime</name>
        </property>
      </activation>
      <build>
        <plugins>
          <plugin>
            <artifactId>maven-antrun-plugin</artifactId>
            <executions>
              <execution>
                <id>runtime</id>
                <phase>prepare-package</phase>
                <goals>
                  <goal>run</goal>
                </goals>
                <configuration>
                  <target>
                    <delete dir="${project.build.directory}/runtime"/>
                    <exec executable="${java.home}/bin/jlink" failonerror="true">
                      <arg line="--add-modules java.desktop,java.sql,jdk.charsets,jdk.incubator.vector,jdk.unsupported"/>
                      <arg line="--strip-java-debug-attributes --no-header-files --no-man-pages --output"/>
                      <arg file="${project.build.directory}/runtime"/>
                    </exec>
                  </target>
                </configuration>
              </execution>
            </executions>
          </plugin>
          <plugin>
            <artifactId>maven-assembly-plugin</artifactId>
            <executions>
              <execution>
                <id>linux</id>
                <phase>package</phase>
                <goals>
                  <goal>single</goal>
                </goals>
                <configuration>
                  <descriptors>
                    <descriptor>src/main/linux.xml</descriptor>
                  </descriptors>
                </configuration>
              </execution>
            </executions>
          </plugin>
        </plugins>
      </build>
    </profile>
  </profiles>
</project>
