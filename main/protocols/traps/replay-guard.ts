import { SECOND } from '#shared/duration.ts';
import type { V3Message } from '../snmp/message.ts';

/** RFC 3414 section 2.2.3. */
export const TIME_WINDOW_S = 150;
const MOST_REMEMBERED = 20_000;

/** Sets an entry as the newest, and lets the oldest go once there are too many. */
function remember<Value>(entries: Map<string, Value>, key: string, value: Value): void {
  entries.delete(key);
  entries.set(key, value);
  const [oldest = ''] = entries.size > MOST_REMEMBERED ? entries.keys() : [];
  entries.delete(oldest);
}

/** Tells an authentic SNMPv3 trap that is new from one that was recorded and is sent again. */
export class ReplayGuard {
  /** Each sender's clock, as its latest trap showed it. */
  readonly #clocks = new Map<string, { boots: number; time: number; heardAtMs: number }>();
  readonly #digestsHeardAtMs = new Map<string, number>();

  /** `nowMs` is on a steady clock. */
  isReplay(message: V3Message, nowMs: number): boolean {
    // Scripts and small agents never count their boots, so their clocks start again and no window can be kept.
    return message.engineBoots > 1 ? this.#isOutsideWindow(message, nowMs) : this.#isOldCopy(message, nowMs);
  }

  /** RFC 3414 section 3.2, step 7b. */
  #isOutsideWindow({ engineId, engineBoots: boots, engineTime: time }: V3Message, nowMs: number): boolean {
    const sender = engineId.toString('hex');
    const known = this.#clocks.get(sender);
    if (!known || boots > known.boots || (boots === known.boots && time > known.time)) {
      remember(this.#clocks, sender, { boots, time, heardAtMs: nowMs });
      return false;
    }
    return boots < known.boots || time < known.time + (nowMs - known.heardAtMs) / SECOND - TIME_WINDOW_S;
  }

  #isOldCopy({ digest }: V3Message, nowMs: number): boolean {
    const key = digest.toString('hex');
    const heardAtMs = this.#digestsHeardAtMs.get(key) ?? nowMs;
    remember(this.#digestsHeardAtMs, key, heardAtMs);
    return nowMs - heardAtMs > TIME_WINDOW_S * SECOND;
  }
}
