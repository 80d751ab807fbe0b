<configuration>
  <appender name="console" class="ch.qos.logback.core.ConsoleAppender">
    <target>System.err</target>
    <encoder>
      <pattern>%d{yyyy-MM-dd'T'HH:mm:ss.SSSXXX} %-5level %logger{0}%replace( import=%X{import}){' import=$', ''} %replace(%msg){'[\r\n]', ' '}%n</pattern>
    </encoder>
  </appender>
  <logger name="dev.sluice" level="${SLUICE_LOG_LEVEL:-${sluice.log:-INFO}}"/>
  <logger name="com.hazelcast" level="${SLUICE_CLUSTER_LOG_LEVEL:-ERROR}"/>
  <logger name="io.vertx.core.eventbus" level="${SLUICE_CLUSTER_LOG_LEVEL:-ERROR}"/>
  <logger name="io.zonky" level="ERROR"/>
  <logger name="org.apache.sshd" level="ERROR"/>
  <root level="WARN">
    <appender-ref ref="console"/>
  </root>
</configuration>
