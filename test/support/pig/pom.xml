<project xmlns="http://maven.apache.org/POM/4.0.0">
  <!-- Lists the jars that Apache Pig needs in local mode. Nothing is compiled from it. -->
  <modelVersion>4.0.0</modelVersion>
  <groupId>pigpipe</groupId>
  <artifactId>pig-class-path</artifactId>
  <version>1</version>
  <packaging>pom</packaging>
  <dependencies>
    <dependency>
      <groupId>org.apache.pig</groupId>
      <artifactId>pig</artifactId>
      <version>0.18.0</version>
      <exclusions>
        <exclusion><groupId>org.codehaus.groovy</groupId><artifactId>*</artifactId></exclusion>
        <exclusion><groupId>org.hsqldb</groupId><artifactId>*</artifactId></exclusion>
        <exclusion><groupId>org.apache.ivy</groupId><artifactId>*</artifactId></exclusion>
      </exclusions>
    </dependency>
    <dependency>
      <groupId>org.apache.pig</groupId>
      <artifactId>piggybank</artifactId>
      <!-- Maven Central has no piggybank 0.18.0. -->
      <version>0.17.0</version>
      <exclusions>
        <exclusion><groupId>*</groupId><artifactId>*</artifactId></exclusion>
      </exclusions>
    </dependency>
    <dependency>
      <groupId>org.apache.hadoop</groupId>
      <artifactId>hadoop-client</artifactId>
      <version>3.3.6</version>
    </dependency>
  </dependencies>
</project>
