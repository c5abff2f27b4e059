/** Names and ports of the things in ENTITY-MIB (RFC 6933) and IF-MIB. */
import type { Cells } from './cells.ts';

export const ENTITY = '1.3.6.1.2.1.47.1.1.1.1';
export const BRIDGE_PORT_IF_INDEX = '1.3.6.1.2.1.17.1.4.1.2';
const CONTAINED_IN = `${ENTITY}.4`;
const ALIAS = '1.3.6.1.2.1.47.1.3.2.1.2';
const ENTITY_NAMES = [`${ENTITY}.7`, `${ENTITY}.2`];
const PORT_NAMES = ['1.3.6.1.2.1.31.1.1.1.1', '1.3.6.1.2.1.2.2.1.2'];
const MAX_DEPTH = 4;

type Names = (index: string) => string;

/** From the first column that has one. */
async function namesOf(cells: Cells, columns: readonly string[], indexes: readonly string[]): Promise<Names> {
  const nameOf = (index: string) => columns.map((column) => cells.text(column, index)).find(Boolean) ?? '';
  for (const column of columns) {
    const unnamed = indexes.filter(
      (index) => /^[1-9]\d{0,9}$/.test(index) && Number(index) < 2 ** 32 && !nameOf(index),
    );
    await cells.lookUp(column, unnamed);
  }
  return nameOf;
}

export const entityNames = (cells: Cells, indexes: readonly string[]) => namesOf(cells, ENTITY_NAMES, indexes);
export const portNames = (cells: Cells, ifIndexes: readonly string[]) => namesOf(cells, PORT_NAMES, ifIndexes);

/** The ifIndex of each entity that is a port. */
export async function entityPorts(cells: Cells): Promise<Map<string, string>> {
  await cells.walk([ALIAS]);
  const last = (index: string) => /\d+$/.exec(cells.text(ALIAS, index))?.[0] ?? '';
  return new Map(cells.indexes(ALIAS).map((index) => [index.split('.')[0] ?? '', last(index)]));
}

export async function parentsOf(cells: Cells, indexes: readonly string[]): Promise<Names> {
  return namesOf(cells, [CONTAINED_IN], indexes);
}

/** Finds the port that a sensor watches: the one that it names, lies in, or shares a transceiver with. */
export async function portFinder(cells: Cells) {
  const ports = await entityPorts(cells);
  await cells.walk([CONTAINED_IN]);
  await cells.walk(PORT_NAMES);
  const byName = new Map<string, string>();
  for (const column of PORT_NAMES) {
    for (const ifIndex of cells.indexes(column)) byName.set(cells.text(column, ifIndex), ifIndex);
  }
  const onlyPortIn = new Map<string, string | undefined>();
  for (const [entity, ifIndex] of ports) {
    const parent = cells.text(CONTAINED_IN, entity);
    onlyPortIn.set(parent, onlyPortIn.has(parent) ? undefined : ifIndex);
  }
  return (sensor: string, name: string): { ifIndex: string; isNamed: boolean } | null => {
    const named = name.split(/[\s,]+/).find((word) => /\d/.test(word) && !/^\d+$/.test(word) && byName.has(word));
    if (named) return { ifIndex: byName.get(named) ?? '', isNamed: true };
    let entity = sensor;
    for (let depth = 0; depth < MAX_DEPTH && entity; depth++, entity = cells.text(CONTAINED_IN, entity)) {
      const ifIndex = ports.get(entity) ?? (depth === 1 && /transceiver|sfp/i.test(name) && onlyPortIn.get(entity));
      if (ifIndex) return { ifIndex, isNamed: false };
    }
    // A port that is split in four has no interface of its own name.
    const split = name.split(' ').find((word) => /\D\d/.test(word) && byName.has(`${word}/1`));
    return split ? { ifIndex: byName.get(`${split}/1`) ?? '', isNamed: true } : null;
  };
}
