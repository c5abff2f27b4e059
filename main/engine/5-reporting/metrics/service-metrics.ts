import { SECOND } from '#shared/duration.ts';
import { statuses } from '#shared/status.ts';
import { forEachInSteps, type Steps } from '#shared/steps.ts';
import type { StatusBoard } from '../../2-monitoring/polling/status-board.ts';
import type { NodeCopy } from '../worker/node-copy.ts';
import { headingOf, labelsOf, lineOf, writeMetrics } from './exposition.ts';

/** A reading is a service's id, then one number for each of these. NaN is what was not measured. */
const METRICS = [
  { name: 'service_up', help: '1 if the service is up and 0 if it is down. Absent while unknown.' },
  { name: 'service_latency_seconds', help: "The last poll's median latency." },
  { name: 'service_loss_ratio', help: "The last poll's loss." },
  { name: 'service_certificate_expiry_timestamp_seconds', help: 'When its certificate runs out.' },
];
const READING_SIZE = 1 + METRICS.length;
const SERVICES_PER_STEP = 1000;
const UP = { up: 1, down: 0, unknown: NaN };

/** All that the polling thread does for the services' metrics. */
export function readServices(serviceIds: readonly number[], board: StatusBoard): Float64Array<ArrayBuffer> {
  const readings = new Float64Array(serviceIds.length * READING_SIZE);
  serviceIds.forEach((id, index) => {
    const { status, latencyMs, lossPercent, certificateExpiresAt } = board.of(id);
    const at = index * READING_SIZE;
    readings[at] = id;
    readings[at + 1] = UP[status];
    readings[at + 2] = (latencyMs ?? NaN) / SECOND;
    readings[at + 3] = (lossPercent ?? NaN) / 100;
    readings[at + 4] = (certificateExpiresAt ?? NaN) / SECOND;
  });
  return readings;
}

export function* writeServiceMetrics(
  nodes: readonly NodeCopy[],
  readings: Float64Array,
  write: (part: string) => void,
): Steps<void> {
  const labels = new Map<number, string>();
  yield* forEachInSteps(nodes, ({ id: nodeId, label, services }) => {
    for (const { id, address, name } of services)
      labels.set(id, labelsOf({ node_id: nodeId, node: label, address, service: name }));
  });
  const counts = { up: 0, down: 0, unknown: 0 };
  for (const [field, metric] of METRICS.entries()) {
    let lines = [headingOf(metric)];
    for (let at = 0; at < readings.length; at += READING_SIZE) {
      const [own, value = NaN] = [labels.get(readings[at] ?? 0), readings[at + 1 + field]];
      if (own === undefined) continue;
      if (field === 0) counts[value === UP.up ? 'up' : value === UP.down ? 'down' : 'unknown']++;
      if (Number.isNaN(value) || lines.push(lineOf(metric.name, own, value)) < SERVICES_PER_STEP) continue;
      write(lines.join(''));
      lines = [];
      yield;
    }
    write(lines.join(''));
  }
  const samples = statuses.map((status): [string, number] => [labelsOf({ status }), counts[status]]);
  write(writeMetrics([{ name: 'services', help: 'Services by status.', samples }]));
}
