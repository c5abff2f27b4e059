import { compareOids, positionAfter, type Oid } from '#shared/snmp/oid.ts';
import { octetString, type IntegerType, type SnmpValue } from '#shared/snmp/value.ts';

export interface ManagedObject {
  oid: Oid;
  read(): SnmpValue;
  /** Present where the object can be set. */
  writer?: { accepts(value: SnmpValue): boolean; write(value: SnmpValue): void };
}

/** A fixed value, one that is worked out at each read, or one that can be set too. */
type Cell = SnmpValue | (() => SnmpValue) | Omit<ManagedObject, 'oid'>;

const whole = (type: IntegerType, bits: number) => (value: number) => ({
  type,
  value: String(BigInt.asUintN(bits, BigInt(Math.floor(value)))),
});

export const integer = whole('Integer', 31);
export const gauge = whole('Gauge32', 32);
export const counter32 = whole('Counter32', 32);
export const counter64 = whole('Counter64', 64);
export const ticks = (seconds: number) => whole('TimeTicks', 32)(seconds * 100);
export const objectId = (value: Oid): SnmpValue => ({ type: 'ObjectIdentifier', value });
export const ipAddress = (value: string): SnmpValue => ({ type: 'IpAddress', value });

/** A DisplayString that can be set. */
export function settableText(initial: string, maxBytes = 255): Cell {
  let current = octetString(initial);
  return {
    read: () => current,
    writer: { accepts: ({ value }) => value.length <= 2 * maxBytes, write: (value) => (current = value) },
  };
}

/** The objects `parent.NUMBER.index`: one row of a table, or with the index 0, a group of scalars. */
export function row(parent: Oid, index: string | number, cells: Record<number, Cell>): ManagedObject[] {
  return Object.entries(cells).map(([column, cell]) => {
    const oid = `${parent}.${column}.${index}`;
    if (typeof cell === 'function') return { oid, read: cell };
    return 'read' in cell ? { oid, ...cell } : { oid, read: () => cell };
  });
}

/** An agent's objects, in order. */
export class ObjectStore {
  readonly #objects: ManagedObject[];

  constructor(objects: readonly ManagedObject[]) {
    this.#objects = [...objects].sort((a, b) => compareOids(a.oid, b.oid));
  }

  at(oid: Oid): ManagedObject | undefined {
    const object = this.#objects[positionAfter(this.#objects, oid) - 1];
    return object?.oid === oid ? object : undefined;
  }

  after(oid: Oid): ManagedObject | undefined {
    return this.#objects[positionAfter(this.#objects, oid)];
  }
}
