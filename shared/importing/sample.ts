/** The etc folder of a made-up OpenNMS server, which the demo offers for import. Its addresses are on loopback. */

const node = (host: number, label: string, category: string, parent?: string, otherService?: string) => `
  <node foreign-id="${label}" node-label="${label}"${parent ? ` parent-foreign-id="${parent}"` : ''} building="Warehouse (demo)">
    <interface ip-addr="127.20.4.${host}" snmp-primary="N">
      <monitored-service service-name="ICMP"/>${otherService ? `<monitored-service service-name="${otherService}"/>` : ''}
    </interface>
    <category name="demo"/><category name="${category}"/>
  </node>`;

const requisition = `<model-import foreign-source="warehouse">
  ${node(1, 'warehouse-router', 'router')}
  ${node(2, 'warehouse-switch', 'switch', 'warehouse-router')}
  ${node(21, 'warehouse-wifi', 'access-point', 'warehouse-switch')}
  ${node(31, 'warehouse-stock', 'server', 'warehouse-switch', 'JMX')}
</model-import>`;

/** Nightjar has no JMX monitor, so the preview has something to name as skipped. */
const pollerConfiguration = `<poller-configuration>
  <package name="demo warehouse">
    <filter>foreignSource = 'warehouse'</filter>
    <include-range begin="127.20.4.1" end="127.20.4.254"/>
    <service name="ICMP" interval="5000" status="on">
      <parameter key="retry" value="1"/><parameter key="timeout" value="2000"/>
    </service>
    <service name="JMX" interval="300000" status="on"/>
    <downtime begin="0" end="300000" interval="5000"/>
    <downtime begin="300000" interval="60000"/>
  </package>
  <monitor service="ICMP" class-name="org.opennms.netmgt.poller.monitors.IcmpMonitor"/>
  <monitor service="JMX" class-name="org.opennms.netmgt.poller.monitors.Jsr160Monitor"/>
</poller-configuration>`;

const users = `<userinfo><users>
  <user>
    <user-id>demo-early</user-id><full-name>Demo Early Shift</full-name>
    <contact type="email" info="demo-early@example.com"/>
    <duty-schedule>MoTuWeThFr600-1400</duty-schedule>
  </user>
  <user>
    <user-id>demo-late</user-id><full-name>Demo Late Shift</full-name>
    <contact type="email" info="demo-late@example.com"/>
  </user>
</users></userinfo>`;

const groups = `<groupinfo>
  <groups><group><name>Demo warehouse team</name><user>demo-early</user><user>demo-late</user></group></groups>
  <roles>
    <role name="Demo warehouse duty" membership-group="Demo warehouse team" supervisor="demo-late">
      <schedule name="demo-early" type="daily"><time begins="06:00:00" ends="13:59:59"/></schedule>
    </role>
  </roles>
</groupinfo>`;

const outages = `<outages>
  <outage name="Stocktaking (demo)" type="monthly">
    <time day="28" begins="20:00:00" ends="21:59:59"/>
    <interface address="127.20.4.31"/>
  </outage>
</outages>`;

const destinationPaths = `<destinationPaths>
  <path name="Demo warehouse">
    <target><name>Demo warehouse duty</name><command>javaEmail</command></target>
    <escalate delay="15m"><target><name>Demo warehouse team</name><command>javaEmail</command></target></escalate>
  </path>
</destinationPaths>`;

const notifications = `<notifications>
  <notification name="Demo warehouse node down" status="on">
    <uei>uei.opennms.org/nodes/nodeDown</uei>
    <rule>foreignSource = 'warehouse'</rule>
    <destinationPath>Demo warehouse</destinationPath>
    <subject>%nodelabel% is down</subject>
    <text-message>%nodelabel% in the warehouse is down (demo).</text-message>
  </notification>
</notifications>`;

export const sampleEtcFolder: Readonly<Record<string, string>> = {
  'demo-etc/imports/warehouse.xml': requisition,
  'demo-etc/poller-configuration.xml': pollerConfiguration,
  'demo-etc/users.xml': users,
  'demo-etc/groups.xml': groups,
  'demo-etc/poll-outages.xml': outages,
  'demo-etc/destinationPaths.xml': destinationPaths,
  'demo-etc/notifications.xml': notifications,
};
