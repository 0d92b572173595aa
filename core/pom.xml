<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
  xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>dev.latchkey</groupId>
    <artifactId>latchkey-provided</artifactId>
    <version>0.1.0</version>
    <relativePath>../provided</relativePath>
  </parent>

  <artifactId>latchkey-core</artifactId>
  <description>The passkey itself: ceremonies, store, names, settings, rate limits, errors and audit.</description>

  <dependencies>
    <dependency>
      <groupId>org.bouncycastle</groupId>
      <artifactId>bcprov-jdk18on</artifactId>
      <version>1.84</version>
      <scope>test</scope>
    </dependency>
  </dependencies>
</project>
