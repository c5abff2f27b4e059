import { DAY } from '#shared/duration.ts';
import { countOf, formatLatency } from '#shared/text.ts';
import type { Inventory } from '../../1-inventory/inventory.ts';
import type { Collection, PortMeasurement } from '../../2-monitoring/collection/collection.ts';
import type { PollResult } from '../../2-monitoring/polling/poller.ts';
import type { Polling } from '../../2-monitoring/polling/polling.ts';
import { lossOf } from '../../2-monitoring/polling/status-board.ts';
import type { Reading } from './from-thresholds.ts';

/** One poll of a single ping loses all or nothing, so loss is the mean of this many. */
const LOSS_POLLS = 10;

interface Parts {
  inventory: Inventory;
  polling: Polling;
  collection: Collection;
}

const about = ({ service }: PollResult) => ({ nodeId: service.nodeId, serviceId: service.id, subject: service.id });

function latencyReading(poll: PollResult, value: number): Reading {
  const { name, config } = poll.service;
  const took = () => formatLatency(value);
  if (config.kind === 'icmp')
    return { ...about(poll), metric: 'latency', value, describe: (node) => `A ping to ${node} takes ${took()}` };
  return {
    ...about(poll),
    metric: 'response',
    value,
    describe: (node) => `${name} on ${node} takes ${took()} to answer`,
  };
}

function certificateReading(poll: PollResult, expiresAt: number): Reading {
  const value = (expiresAt - poll.time) / DAY;
  const describe = (node: string) => {
    const date = new Date(expiresAt).toISOString().slice(0, 10);
    const when = value <= 0 ? `expired on ${date}` : `expires on ${date}, within ${countOf(Math.ceil(value), 'day')}`;
    return `The certificate of ${poll.service.name} on ${node} ${when}`;
  };
  return { ...about(poll), metric: 'certificate', value, describe };
}

function utilisationReading({ nodeId, name, ifIndex, inPercent, outPercent }: PortMeasurement): Reading | null {
  if (inPercent === null && outPercent === null) return null;
  const value = Math.max(inPercent ?? 0, outPercent ?? 0);
  const describe = (node: string) =>
    `${name} on ${node} is ${Math.round(value)}% full, ${value === inPercent ? 'inbound' : 'outbound'}`;
  return { metric: 'utilisation', value, nodeId, ifIndex, subject: name, describe };
}

/** Passes on what polling and collection measure. A service that is down has its outage, and gives no readings. */
export function takeReadings({ inventory, polling, collection }: Parts, judge: (reading: Reading) => void): void {
  const recentLoss = new Map<number, number[]>();

  function readLoss(poll: PollResult): void {
    const losses = recentLoss.get(poll.service.id) ?? [];
    recentLoss.set(poll.service.id, losses);
    if (losses.push(lossOf(poll.result)) > LOSS_POLLS) losses.shift();
    if (losses.length < LOSS_POLLS) return;
    const value = losses.reduce((sum, loss) => sum + loss) / LOSS_POLLS;
    judge({
      ...about(poll),
      metric: 'loss',
      value,
      describe: (node) => `${Math.round(value)}% of pings to ${node} are lost`,
    });
  }

  polling.poller.measured.on((poll) => {
    const { service, result } = poll;
    if (poll.isPast || polling.board.of(service.id).status !== 'up') return;
    if (service.config.kind === 'icmp') readLoss(poll);
    if (result.latencyMs !== null) judge(latencyReading(poll, result.latencyMs));
    if (result.certificateExpiresAt !== undefined) judge(certificateReading(poll, result.certificateExpiresAt));
  });
  collection.measured.on((port) => {
    const reading = utilisationReading(port);
    if (reading) judge(reading);
  });
  inventory.changed.on((changes) => {
    for (const { id } of changes.flatMap(({ before }) => before?.services ?? []))
      if (!inventory.services.has(id)) recentLoss.delete(id);
  });
}
