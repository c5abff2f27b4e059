import type { EventView } from '#shared/api/events.ts';
import { messageOf } from '#shared/errors.ts';
import type { EventParameter, StoredEvent, TrapFacts } from '#shared/events/event.ts';
import { plainValue, snmpValueOf, type ShownParameter } from '#shared/events/parameters.ts';
import { displayValue } from '#shared/mib/format.ts';
import type { MibMatch } from '#shared/mib/types.ts';
import { isNumericOid } from '#shared/snmp/oid.ts';
import type { LiveLookup } from '../2-monitoring/mibs/library.ts';
import type { Mibs } from '../2-monitoring/mibs/mibs.ts';
import type { Runtime } from '../runtime/runtime.ts';

const MAX_CACHED_OIDS = 10_000;
const FRESH_FOR_MS = 250;

export const needsMibs = ({ trap, parameters }: Pick<StoredEvent, 'trap' | 'parameters'>) =>
  trap !== null || parameters.some(({ name }) => isNumericOid(name));

/** Reads traps and their parameters through the MIBs. Until `prepare` has resolved, it knows no names. */
export class MibReader {
  #library: LiveLookup | undefined;
  #freshUntilMs = 0;
  readonly #matches = new Map<string, MibMatch | undefined>();

  constructor(private readonly parts: { runtime: Runtime; mibs: Mibs }) {
    parts.runtime.pushed.on(({ event }) => event === 'mibs.changed' && this.#matches.clear());
  }

  /** Opens the library, and picks up a module that a command has only just imported. It never rejects. */
  async prepare(): Promise<void> {
    if (performance.now() < this.#freshUntilMs) return;
    const { runtime, mibs } = this.parts;
    try {
      this.#library = await mibs.library();
      if (await this.#library.refresh()) runtime.push('mibs.changed', {});
    } catch (error) {
      runtime.log.topic('events').error(`Traps are left undecoded, as the MIBs cannot be read: ${messageOf(error)}`);
    }
    this.#freshUntilMs = performance.now() + FRESH_FOR_MS;
  }

  readonly read = (parameter: EventParameter): ShownParameter => {
    const match = isNumericOid(parameter.name) ? this.#lookup(parameter.name) : undefined;
    // Every OID is somewhere below `iso`; only an object with a syntax says what this one is.
    const known = match?.object.syntax ? match : undefined;
    const value = snmpValueOf(parameter);
    return {
      label: known?.name ?? parameter.name,
      display: value
        ? displayValue(value, known?.object, (oid) => this.#lookup(oid)?.name ?? oid)
        : plainValue(parameter),
    };
  };

  /** A trap that came as SNMPv1 gains a 0 in its OID, which its MIB may not have. */
  notification({ oid, enterprise, specific }: TrapFacts): MibMatch | undefined {
    return [oid, `${enterprise}.${specific}`]
      .map((candidate) => this.#lookup(candidate))
      .find((match) => match?.instance === '' && match.object.kind === 'notification');
  }

  view(event: StoredEvent): EventView {
    const match = event.trap && this.notification(event.trap);
    return {
      ...event,
      parameters: event.parameters.map((parameter) => ({ ...parameter, ...this.read(parameter) })),
      notification: match ? { name: match.qualifiedName, description: match.object.description ?? '' } : null,
    };
  }

  #lookup(oid: string): MibMatch | undefined {
    if (this.#library && !this.#matches.has(oid)) {
      if (this.#matches.size >= MAX_CACHED_OIDS) this.#matches.clear();
      this.#matches.set(oid, this.#library.lookup(oid));
    }
    return this.#matches.get(oid);
  }
}
