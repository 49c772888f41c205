<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.knotwork</groupId>
    <artifactId>knotwork</artifactId>
    <version>0.1.0-SNAPSHOT</version>
  </parent>
  <artifactId>knotwork-cli</artifactId>
  <description>The knotwork commands</description>

  <dependencies>
    <dependency>
      <groupId>org.knotwork</groupId>
      <artifactId>knotwork-plugin-api</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>org.knotwork</groupId>
      <artifactId>knotwork-engine</artifactId>
      <version>${project.version}</version>
      <scope>runtime</scope>
    </dependency>
    <dependency>
      <groupId>org.knotwork</groupId>
      <artifactId>knotwork-ui-panel</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>org.knotwork</groupId>
      <artifactId>knotwork-testing</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>com.formdev</groupId>
      <artifactId>flatlaf</artifactId>
    </dependency>
    <dependency>
      <groupId>info.picocli</groupId>
      <artifactId>picocli</artifactId>
    </dependency>
    <dependency>
      <groupId>com.fasterxml.jackson.core</groupId>
      <artifactId>jackson-core</artifactId>
    </dependency>
    <dependency>
      <groupId>com.fasterxml.jackson.core</groupId>
      <artifactId>jackson-databind</artifactId>
    </dependency>
    <dependency>
      <groupId>com.tngtech.archunit</groupId>
      <artifactId>archunit</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>com.networknt</groupId>
      <artifactId>json-schema-validator</artifactId>
      <version>1.5.9</version>
      <scope>test</scope>
    </dependency>
  </dependencies>

  <build>
    <finalName>knotwork</finalName>
    <plugins>
      <plugin>
        <artifactId>maven-jar-plugin</artifactId>
        <configuration>
          <archive>
            <manifest>
              <mainClass>org.knotwork.cli.Main</mainClass>
              <addClasspath>true</addClasspath>
              <classpathPrefix>lib/</classpathPrefix>
            </manifest>
            <manifestEntries>
              <!-- Lets the solver add the Vector API when it needs it. -->
              <Add-Exports>java.base/jdk.internal.module</Add-Exports>
            </manifestEntries>
          </archive>
        </configuration>
      </plugin>
      <plugin>
        <artifactId>maven-dependency-plugin</artifactId>
        <executions>
          <execution>
            <phase>package</phase>
            <goals>
              <goal>copy-dependencies</goal>
            </goals>
            <configuration>
              <includeScope>runtime</includeScope>
              <outputDirectory>${project.build.directory}/lib</outputDirectory>
            </configuration>
          </execution>
        </executions>
      </plugin>
      <plugin>
        <!-- Makes target an installation: the launchers, and the list of the classes that a few small runs load. -->
        <artifactId>maven-antrun-plugin</artifactId>
        <executions>
          <execution>
            <phase>package</phase>
            <goals>
              <goal>run</goal>
            </goals>
            <configuration>
              <target>
                <copy todir="${project.build.directory}">
                  <fileset dir="src/main/launcher"/>
                </copy>
                <chmod file="${project.build.directory}/knotwork" perm="755"/>
                <java jar="${project.build.directory}/knotwork.jar" fork="true" failonerror="true" dir="${project.basedir}/.."
                      input="src/main/first-runs.jsonl" output="${project.build.directory}/first-runs.log">
                  <jvmarg line="-XX:+IgnoreUnrecognizedVMOptions -XX:TieredStopAtLevel=1 -Dknotwork.kernels=plain"/>
                  <jvmarg value="-XX:DumpLoadedClassList=${project.build.directory}/lib/classes.txt"/>
                  <arg value="serve"/>
                </java>
                <touch file="${project.build.directory}/lib/classes.txt"/>
              </target>
            </configuration>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>
</project>
