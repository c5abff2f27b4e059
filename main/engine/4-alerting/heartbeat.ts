import { get } from '#protocols/http/post.ts';
import type { heartbeatCalls, HeartbeatStatus } from '#shared/api/heartbeat.ts';
import { MINUTE, SECOND } from '#shared/duration.ts';
import { messageOf, unavailable } from '#shared/errors.ts';
import type { Handlers } from '../runtime/gate.ts';
import type { Runtime } from '../runtime/runtime.ts';

const FACT = 'heartbeat';
const TIMEOUT_MS = 15 * SECOND;
/** Long enough for trouble that was there all along to have been noticed. */
const FIRST_AFTER_MS = 5 * SECOND;

/** Whoever knows the URL can speak for Nightjar, so it is sealed. */
interface Saved {
  host: string;
  sealed: string;
}

/** A dead monitor says nothing. So a healthy one calls a URL every minute, and something else notices the silence. */
export class Heartbeat {
  #last: Pick<HeartbeatStatus, 'calledAt' | 'problem'> = { calledAt: null, problem: null };

  constructor(private readonly runtime: Runtime) {
    const log = runtime.log.topic('heartbeat');
    runtime.every(MINUTE, log, () => this.beat());
    if (!runtime.options.oneOff)
      setTimeout(() => runtime.stopping.aborted || runtime.background(log, () => this.beat()), FIRST_AFTER_MS).unref();
    runtime.health.watch({
      name: 'heartbeat',
      problem: () =>
        this.#last.problem && `The heartbeat does not get through. ${this.#last.problem} See Settings, Channels.`,
    });
  }

  readonly handlers: Handlers<typeof heartbeatCalls> = {
    'heartbeat.status': () => this.#status(),
    'heartbeat.save': async ({ url }, { signal }) => {
      const { database, secrets } = this.runtime;
      const problem = url && (await this.#call(url, signal));
      if (problem) throw unavailable(`${problem} The URL was not saved.`);
      const sealed = Buffer.from(url ? secrets.seal(url) : []).toString('base64');
      database.writeFact(FACT, url && ({ host: new URL(url).host, sealed } satisfies Saved));
      this.#tell({ calledAt: url ? Date.now() : null, problem: null });
      return this.#status();
    },
  };

  async beat(): Promise<void> {
    const { secrets, stopping } = this.runtime;
    const saved = this.#saved();
    if (!saved) return;
    if (this.#withheld()) return this.#tell(this.#last);
    const call = async () => this.#call(String(secrets.unseal(Buffer.from(saved.sealed, 'base64'))), stopping);
    const problem = await call().catch(messageOf);
    if (stopping.aborted || this.#saved()?.sealed !== saved.sealed) return;
    this.#tell({ calledAt: problem ? this.#last.calledAt : Date.now(), problem });
  }

  /** Resolves to what went wrong, if anything did. By GET, which is all that some services take. */
  async #call(url: string, signal: AbortSignal): Promise<string | null> {
    const delivery = await get(url, { timeoutMs: TIMEOUT_MS, signal });
    return delivery.sent ? null : delivery.detail;
  }

  #withheld(): string | null {
    const { settings, health } = this.runtime;
    return settings.current.pollingPaused ? 'Polling is paused.' : (health.troubles()[0]?.message ?? null);
  }

  #saved(): Saved | null {
    return (this.runtime.database.readFact(FACT) ?? null) as Saved | null;
  }

  #status(): HeartbeatStatus {
    const host = this.#saved()?.host ?? null;
    return { host, ...this.#last, withheld: host && this.#withheld() };
  }

  #tell(last: Pick<HeartbeatStatus, 'calledAt' | 'problem'>): void {
    this.#last = last;
    this.runtime.push('heartbeat.changed', {});
  }
}
