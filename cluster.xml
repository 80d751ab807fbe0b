<?xml version="1.0" encoding="UTF-8"?>
<!--
  Hazelcast tells the nodes where each other's event bus is, and holds nothing else that matters.
  A node's own address and port come from its settings, and it adds what its join option names to the member list.
  It also adds its install and its build to the cluster's name, so that only nodes which can work together join.
-->
<hazelcast xmlns="http://www.hazelcast.com/schema/config">
  <cluster-name>sluice</cluster-name>

  <properties>
    <property name="hazelcast.phone.home.enabled">false</property>
    <property name="hazelcast.socket.bind.any">false</property>
    <!-- A node leaves the cluster only after it has handed back its work. -->
    <property name="hazelcast.shutdownhook.enabled">false</property>
    <property name="hazelcast.graceful.shutdown.max.wait">5</property>
    <!-- A dead node is dropped within seconds, and one that comes back is taken in again as quickly. -->
    <property name="hazelcast.heartbeat.interval.seconds">1</property>
    <property name="hazelcast.max.no.heartbeat.seconds">8</property>
    <property name="hazelcast.merge.first.run.delay.seconds">3</property>
    <property name="hazelcast.merge.next.run.delay.seconds">3</property>
    <!-- Each dead address delays the search for the others by five seconds. A node remembers its gateways itself. -->
    <property name="hazelcast.tcp.join.previously.joined.member.address.retention.seconds">20</property>
    <property name="hazelcast.wait.seconds.before.join">0</property>
    <property name="hazelcast.partition.count">7</property>
    <property name="hazelcast.health.monitoring.level">OFF</property>
  </properties>

  <network>
    <port auto-increment="true" port-count="100">5701</port>
    <join>
      <auto-detection enabled="false"/>
      <multicast enabled="false"/>
      <tcp-ip enabled="true" connection-timeout-seconds="3">
        <!-- With this entry alone, a node that is told to join none starts a cluster of one. -->
        <member>127.0.0.1</member>
      </tcp-ip>
    </join>
  </network>

  <serialization>
    <java-serialization-filter>
      <whitelist>
        <prefix>io.vertx.</prefix>
      </whitelist>
    </java-serialization-filter>
  </serialization>

  <multimap name="__vertx.subs">
    <backup-count>2</backup-count>
    <value-collection-type>SET</value-collection-type>
  </multimap>
  <map name="__vertx.nodeInfo">
    <backup-count>2</backup-count>
  </map>
</hazelcast>
