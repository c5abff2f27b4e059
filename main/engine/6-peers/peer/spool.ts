import { pack } from '#protocols/nats/envelope.ts';
import { Emitter } from '#shared/emitter.ts';
import type { PeerResult, ResultBatch } from '#shared/peers/reports.ts';
import { Batch } from '../../runtime/batch.ts';
import type { Database } from '../../runtime/database.ts';

const GATHER_MS = 250;
/** In results, or the ports and variables in them. It keeps a batch small for NATS and quick for the engine. */
const BATCH_WEIGHT = 500;
const SERIAL_FACT = 'lastSerial';
const SIGNED_FACT = 'firstSignedSerial';

interface SpooledBatch {
  serial: number;
  message: Uint8Array;
}

function weightOf(result: PeerResult): number {
  if (result.kind === 'reading') return 1 + result.counters.length;
  return result.kind === 'trap' ? 1 + result.trap.varbinds.length : 1;
}

/** Results on disk, in order, until NATS has them. When it is full, the oldest make room. */
export class Spool {
  readonly written = new Emitter();
  /** A batch before this one may have been sent by a release that did not sign. */
  readonly firstSignedSerial: number;
  bytes: number;
  /** Batches that made room, since the peer started. */
  dropped = 0;
  #serial: number;
  #gathered: PeerResult[] = [];
  #weight = 0;
  readonly #soon = new Batch<null>(GATHER_MS, () => this.flush());

  constructor(
    private readonly database: Database,
    private readonly maxBytes: number,
  ) {
    this.#serial = Number(database.readFact(SERIAL_FACT) ?? 0);
    this.firstSignedSerial = Number(database.readFact(SIGNED_FACT) ?? this.#serial + 1);
    database.writeFact(SIGNED_FACT, this.firstSignedSerial);
    this.bytes = database.get<{ bytes: number }>('SELECT total(length(message)) AS bytes FROM spool')?.bytes ?? 0;
  }

  add(result: PeerResult): void {
    this.#gathered.push(result);
    this.#weight += weightOf(result);
    if (this.#weight >= BATCH_WEIGHT) this.flush();
    else this.#soon.add(null);
  }

  /** Writes what has been gathered, and returns the serial of the latest batch. */
  flush(): number {
    if (this.#gathered.length === 0) return this.#serial;
    const batch: ResultBatch = { serial: ++this.#serial, results: this.#gathered };
    [this.#gathered, this.#weight] = [[], 0];
    const message = pack(batch);
    this.database.transaction(() => {
      this.database.run('INSERT INTO spool (serial, message) VALUES (?, ?)', batch.serial, message);
      this.database.writeFact(SERIAL_FACT, batch.serial);
      this.bytes += message.length;
      for (let oldest; this.bytes > this.maxBytes && (oldest = this.oldest()); this.dropped++) this.remove(oldest);
    });
    this.written.emit();
    return batch.serial;
  }

  /** Resolves once what has been written would outlive a power cut. */
  durable(): Promise<void> {
    return this.database.durable();
  }

  oldest(): SpooledBatch | undefined {
    return this.database.get('SELECT serial, message FROM spool ORDER BY serial LIMIT 1');
  }

  remove({ serial, message }: SpooledBatch): void {
    if (this.database.run('DELETE FROM spool WHERE serial = ?', serial) > 0) this.bytes -= message.length;
  }
}
