const OPENNMS = 'uei.opennms.org';
const NIGHTJAR = 'uei.nightjar';

/** Unique event identifiers. Where OpenNMS has a name for an event, it is kept, so that its rules carry over. */
export const UEI = {
  nodeDown: `${OPENNMS}/nodes/nodeDown`,
  nodeUp: `${OPENNMS}/nodes/nodeUp`,
  nodeLostService: `${OPENNMS}/nodes/nodeLostService`,
  nodeRegainedService: `${OPENNMS}/nodes/nodeRegainedService`,
  outagePaused: `${NIGHTJAR}/nodes/outageEndedByPause`,
  nodeAdded: `${OPENNMS}/nodes/nodeAdded`,
  nodeDeleted: `${OPENNMS}/nodes/nodeDeleted`,
  nodeLabelChanged: `${OPENNMS}/nodes/nodeLabelChanged`,
  highThresholdExceeded: `${OPENNMS}/threshold/highThresholdExceeded`,
  highThresholdRearmed: `${OPENNMS}/threshold/highThresholdRearmed`,
  lowThresholdExceeded: `${OPENNMS}/threshold/lowThresholdExceeded`,
  lowThresholdRearmed: `${OPENNMS}/threshold/lowThresholdRearmed`,
  flapping: `${NIGHTJAR}/alarms/flapping`,
  newSuspect: `${OPENNMS}/internal/discovery/newSuspect`,
  scanStarted: `${NIGHTJAR}/discovery/scanStarted`,
  scanEnded: `${NIGHTJAR}/discovery/scanEnded`,
  monitorResponse: `${NIGHTJAR}/bluebird/monitorResponse`,
  rtcSubscribe: `${OPENNMS}/internal/rtc/subscribe`,
  rtcUnsubscribe: `${OPENNMS}/internal/rtc/unsubscribe`,
  coldStart: `${OPENNMS}/generic/traps/SNMP_Cold_Start`,
  warmStart: `${OPENNMS}/generic/traps/SNMP_Warm_Start`,
  linkDown: `${OPENNMS}/generic/traps/SNMP_Link_Down`,
  linkUp: `${OPENNMS}/generic/traps/SNMP_Link_Up`,
  authenticationFailure: `${OPENNMS}/generic/traps/SNMP_Authen_Failure`,
  egpNeighborLoss: `${OPENNMS}/generic/traps/SNMP_EGP_Down`,
  enterpriseTrap: `${OPENNMS}/generic/traps/EnterpriseDefault`,
  defaultEvent: `${OPENNMS}/default/event`,
  /** With the name of a health check after it, as in `uei.nightjar/engine/disk`. */
  engineTrouble: `${NIGHTJAR}/engine`,
  trapsDropped: `${NIGHTJAR}/traps/dropped`,
  locationLost: `${NIGHTJAR}/peers/locationLost`,
  locationRegained: `${NIGHTJAR}/peers/locationRegained`,
  natsLost: `${NIGHTJAR}/peers/natsLost`,
} as const;
