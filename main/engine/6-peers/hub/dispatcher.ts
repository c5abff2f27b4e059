import { randomUUID } from 'node:crypto';
import type { Msg, NatsConnection } from '@nats-io/transport-node';
import type { z } from 'zod';
import { onAbort } from '#protocols/abort.ts';
import { checkedMessage, pack, unpack } from '#protocols/nats/envelope.ts';
import { cancelled, fromWireError, unavailable } from '#shared/errors.ts';
import { answer, jobs, type Answer, type Order } from '#shared/peers/jobs.ts';
import type { JobInput, JobName, JobOutput, JobReport } from '#shared/peers/jobs.ts';
import { senderOf, subjectOf } from '#shared/peers/subjects.ts';
import type { JobOptions } from '../../2-monitoring/network/job-router.ts';
import type { HubParts } from './parts.ts';

export interface PeerAddress {
  location: string;
  peerId: string;
}

interface OpenJob extends PeerAddress {
  take(answer: Answer): void;
  fail(error: unknown): void;
}

/** Orders jobs from peers over one connection, and follows them to their end. */
export class Dispatcher {
  readonly #open = new Map<string, OpenJob>();

  constructor(
    private readonly parts: HubParts,
    private readonly connection: NatsConnection,
    ended: AbortSignal,
  ) {
    onAbort(ended, () => this.#open.forEach((job) => job.fail(unavailable('The connection to NATS was lost.'))));
  }

  run<Name extends JobName>(
    peer: PeerAddress,
    name: Name,
    input: JobInput<Name>,
    { signal, report }: JobOptions<Name>,
  ): Promise<JobOutput<Name>> {
    const jobId = randomUUID();
    const { output, progress }: { output: z.ZodType; progress?: z.ZodType } = jobs[name];
    let [serial, isOver] = [0, false];
    let stopWatching: (() => void) | undefined;
    return new Promise<JobOutput<Name>>((resolve, fail) => {
      if (signal.aborted) throw cancelled();
      const take = (told: Answer) => {
        isOver = told.kind !== 'progress';
        if (told.kind === 'failed') throw fromWireError(told.error);
        if (told.serial !== serial++)
          throw unavailable(`Part of the answer from ${peer.location} was lost. Try again.`);
        if (told.kind === 'done') resolve(checkedMessage(output, told.output) as JobOutput<Name>);
        else if (progress) for (const each of told.reports) report?.(checkedMessage(progress, each) as JobReport<Name>);
      };
      this.#open.set(jobId, { ...peer, take, fail });
      stopWatching = onAbort(signal, () => fail(cancelled()));
      this.#send(peer, { kind: 'start', jobId, job: name, input });
    }).finally(() => {
      stopWatching?.();
      if (this.#open.delete(jobId) && !isOver && !this.connection.isClosed())
        this.#send(peer, { kind: 'cancel', jobId });
    });
  }

  takeAnswer({ subject, data }: Msg): void {
    const { locations, roster } = this.parts;
    const { location, id: peerId } = roster.admitted(senderOf(subject));
    const told = unpack(answer, data, { key: locations.keyOf(location), subject });
    const job = this.#open.get(told.jobId);
    if (job?.peerId !== peerId || job.location !== location) return;
    try {
      job.take(told);
    } catch (error) {
      job.fail(error);
    }
  }

  /** Called with each heartbeat: keeps the open jobs going, and fails those whose peer is gone. */
  renew(): void {
    const byPeer = new Map<string, PeerAddress & { jobIds: string[] }>();
    for (const [jobId, { location, peerId }] of this.#open) {
      const ofPeer = byPeer.get(peerId) ?? { location, peerId, jobIds: [] };
      byPeer.set(peerId, ofPeer);
      ofPeer.jobIds.push(jobId);
    }
    for (const { jobIds, ...peer } of byPeer.values()) {
      const error = unavailable(`The peer at ${peer.location} stopped answering.`);
      if (this.parts.roster.pollingAt(peer.location).includes(peer.peerId)) this.#send(peer, { kind: 'renew', jobIds });
      else for (const jobId of jobIds) this.#open.get(jobId)?.fail(error);
    }
  }

  #send({ location, peerId }: PeerAddress, order: Order): void {
    const subject = subjectOf(location, 'order', peerId);
    this.connection.publish(subject, pack(order, { key: this.parts.locations.keyOf(location), subject }));
  }
}
