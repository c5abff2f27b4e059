import { definitionDraft, type DefinitionInput, type EventDefinition } from '#shared/events/definition.ts';
import type { Severity } from '#shared/events/severity.ts';
import { UEI } from '#shared/events/uei.ts';

type Row = [uei: string, label: string, severity: Severity, message: string, alarm?: DefinitionInput['alarm']];

const problem = (about: string) => ({ type: 'problem' as const, reductionKey: `%uei%:${about}` });
const resolves = (uei: string, about: string) => ({
  type: 'resolution' as const,
  reductionKey: `%uei%:${about}`,
  clearKey: `${uei}:${about}`,
});

const NODE = '%nodeid%';
const SERVICE = '%nodeid%:%interface%:%service%';
const LINK = '%interface%:%ifindex%';

// prettier-ignore
const rows: Row[] = [
  [UEI.nodeDown, 'Node down', 'major', '%nodelabel% is down.', problem(NODE)],
  [UEI.nodeUp, 'Node up', 'normal', '%nodelabel% is up.', resolves(UEI.nodeDown, NODE)],
  [UEI.nodeLostService, 'Service down', 'minor', '%service% on %nodelabel% is down. %parm[eventReason]%', problem(SERVICE)],
  [UEI.nodeRegainedService, 'Service up', 'normal', '%service% on %nodelabel% is up again.', resolves(UEI.nodeLostService, SERVICE)],
  [UEI.outagePaused, 'Paused while down', 'normal', '%service% on %nodelabel% was paused while it was down.'],
  [UEI.nodeAdded, 'Node added', 'normal', '%nodelabel% was added.'],
  [UEI.nodeDeleted, 'Node deleted', 'normal', '%nodelabel% was deleted.'],
  [UEI.nodeLabelChanged, 'Node renamed', 'normal', '%parm[oldnodelabel]% is now called %parm[newnodelabel]%.'],
  [UEI.versionChanged, 'Version changed', 'normal', '%nodelabel% now runs version %parm[new]%. It ran %parm[old]%.'],
  [UEI.serialChanged, 'Serial number changed', 'warning', '%nodelabel% now has the serial number %parm[new]%. It had %parm[old]%.'],
  [UEI.rebooted, 'Rebooted', 'warning', '%nodelabel% has rebooted.'],
  [UEI.highThresholdExceeded, 'Above a threshold', 'warning', ''],
  [UEI.highThresholdRearmed, 'Back under a threshold', 'normal', ''],
  [UEI.lowThresholdExceeded, 'Below a threshold', 'warning', ''],
  [UEI.lowThresholdRearmed, 'Back over a threshold', 'normal', ''],
  [UEI.newSuspect, 'New address', 'warning', '%interface% was reported as a new address.'],
  [UEI.scanStarted, 'Scan started', 'normal', 'A scan of %parm[targets]% started.'],
  [UEI.scanEnded, 'Scan ended', 'normal', 'The scan of %parm[targets]% is %parm[state]%: %parm[found]% found, %parm[added]% new.'],
  [UEI.monitorResponse, 'Ping result from outside', 'normal', '%host% reports that %interface% is %parm[status]%.'],
  [UEI.rtcSubscribe, 'Availability subscription', 'normal', '%host% asked for availability figures.'],
  [UEI.rtcUnsubscribe, 'Availability subscription ended', 'normal', '%host% asked for no more availability figures.'],
  [UEI.coldStart, 'Cold start', 'normal', '%nodelabel% has restarted (coldStart).'],
  [UEI.warmStart, 'Warm start', 'normal', 'The agent on %nodelabel% has restarted (warmStart).'],
  [UEI.linkDown, 'Link down', 'minor', '', problem(LINK)],
  [UEI.linkUp, 'Link up', 'normal', '', resolves(UEI.linkDown, LINK)],
  [UEI.authenticationFailure, 'SNMP authentication failure', 'warning', '%nodelabel% got an SNMP request with the wrong credentials (authenticationFailure).', { type: 'standalone', reductionKey: '%uei%:%interface%' }],
  [UEI.egpNeighborLoss, 'EGP neighbour lost', 'warning', ''],
  [UEI.enterpriseTrap, 'Any other trap', 'normal', ''],
  [UEI.locationLost, 'Location without a peer', 'major', ''],
  [UEI.locationRegained, 'Location has a peer again', 'normal', ''],
  [UEI.natsLost, 'NATS out of reach', 'major', ''],
  [UEI.trapsDropped, 'Traps dropped', 'warning', 'Traps came faster than they could be stored, and %parm[count]% were dropped.'],
];

export const builtInDefinitions: readonly EventDefinition[] = rows.map(([uei, label, severity, message, alarm]) =>
  definitionDraft.parse({ uei, label, severity, message, alarm }),
);
