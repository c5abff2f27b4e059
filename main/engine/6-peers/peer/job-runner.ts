import { checkedMessage } from '#protocols/nats/envelope.ts';
import { toWireError, unavailable } from '#shared/errors.ts';
import { jobs, type Answer, type JobName, type Order } from '#shared/peers/jobs.ts';
import { MISSED_BEATS } from '#shared/peers/sharing.ts';
import type { JobRunners } from '../../2-monitoring/local-jobs.ts';
import type { Network } from '../../2-monitoring/polling/monitors/monitor.ts';
import { Batch } from '../../runtime/batch.ts';
import { LinkedAbort } from '../../runtime/linked-abort.ts';

const REPORT_EVERY_MS = 50;
const REPORTS_PER_MESSAGE = 50;

type AnyRunner = (input: unknown, network: Network, signal: AbortSignal, report: (report: unknown) => void) => unknown;

interface Parts {
  runners: JobRunners<JobName>;
  network: Network;
  /** Aborts with the connection. */
  ended: AbortSignal;
  send(answer: Answer): void;
}

/** Runs the jobs that the engine orders over one connection. */
export class JobRunner {
  readonly #running = new Map<string, { canceller: LinkedAbort; beatsUnrenewed: number }>();

  constructor(private readonly parts: Parts) {}

  take(order: Order): void {
    if (order.kind === 'start') return void this.#run(order);
    if (order.kind === 'cancel') return this.#running.get(order.jobId)?.canceller.abort();
    for (const jobId of order.jobIds) {
      const running = this.#running.get(jobId);
      if (running) running.beatsUnrenewed = 0;
      else this.#fail(jobId, unavailable('The peer lost its connection during the work. Try again.'));
    }
  }

  /** Called with each heartbeat. */
  cancelExpired(): void {
    for (const running of this.#running.values())
      if (++running.beatsUnrenewed > MISSED_BEATS) running.canceller.abort();
  }

  async #run({ jobId, job, input }: Extract<Order, { kind: 'start' }>): Promise<void> {
    const { runners, network, ended, send } = this.parts;
    const canceller = new LinkedAbort(ended);
    this.#running.set(jobId, { canceller, beatsUnrenewed: 0 });
    let serial = 0;
    const progress = new Batch<unknown>(REPORT_EVERY_MS, (reports) => {
      try {
        while (reports.length > 0)
          send({ kind: 'progress', jobId, serial: serial++, reports: reports.splice(0, REPORTS_PER_MESSAGE) });
      } catch {
        canceller.abort();
      }
    });
    try {
      const run = runners[job] as AnyRunner;
      const output = await run(checkedMessage(jobs[job].input, input), network, canceller.signal, (each) =>
        progress.add(each),
      );
      progress.flush();
      send({ kind: 'done', jobId, serial, output });
    } catch (error) {
      progress.flush();
      this.#fail(jobId, error);
    } finally {
      canceller.release();
      this.#running.delete(jobId);
    }
  }

  #fail(jobId: string, error: unknown): void {
    try {
      this.parts.send({ kind: 'failed', jobId, error: toWireError(error) });
    } catch {
      // The connection is gone. The engine learns of the job's end when it next renews it.
    }
  }
}
