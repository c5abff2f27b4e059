/** Reads Printer-MIB's supplies (RFC 3805), and a printer's errors (RFC 2790). */
import { bytesOf, numberOf } from '#shared/snmp/value.ts';
import { wordsOf, type Cells } from './cells.ts';
import { nonsense, share, unknown, withDistinctNames, type Gauge, type Part } from './parts.ts';

export const SUPPLIES = '1.3.6.1.2.1.43.11.1.1';
export const PRINTER_ERRORS = '1.3.6.1.2.1.25.3.5.1.2';
const supply = {
  description: `${SUPPLIES}.6`,
  unit: `${SUPPLIES}.7`,
  capacity: `${SUPPLIES}.8`,
  level: `${SUPPLIES}.9`,
};
const SOME_LEFT = -3;
const PERCENT = 19;

/** By bit. Those without a word pass by themselves, or are a supply's to tell: low paper, low toner, an empty tray. */
const errors = [
  null,
  ['warning', 'out of paper'],
  null,
  ['critical', 'out of toner'],
  ['warning', 'door open'],
  ['critical', 'paper jam'],
  null,
  ['warning', 'service requested'],
  ['warning', 'input tray missing'],
  ['warning', 'output tray missing'],
  ['critical', 'supply missing'],
  null,
  ['warning', 'output tray full'],
  null,
  ['warning', 'maintenance overdue'],
] as const;

/** The level of a waste receptacle is the room that is left in it, so low is bad for every supply. */
const supplyGauge = (capacity: number): Gauge => ({
  columns: [supply.level],
  read([cell]) {
    const level = numberOf(cell);
    if (level === null) return nonsense(wordsOf(cell));
    if (level === SOME_LEFT) return { value: null, state: 'ok', note: 'some is left' };
    if (level < 0 || capacity <= 0) return unknown('the printer does not say how much is left');
    return share(level, capacity);
  },
});

export async function discoverSupplies(cells: Cells): Promise<Part[]> {
  await cells.walk(Object.values(supply));
  const parts = cells.indexes(supply.level).map((index): Part => {
    // A serial number changes with each cartridge.
    const name = cells.text(supply.description, index).replace(/[,;]? ?(\bPN |\bS\/?N\b|;SN).*$/, '');
    const stated = cells.number(supply.capacity, index) ?? 0;
    const capacity = stated <= 0 && cells.number(supply.unit, index) === PERCENT ? 100 : stated;
    return { kind: 'supply', part: name || `Supply ${index}`, gauge: supplyGauge(capacity), index };
  });
  return withDistinctNames(parts);
}

const errorGauge: Gauge = {
  columns: [PRINTER_ERRORS],
  read([cell]) {
    const bits = bytesOf(cell);
    if (!bits || bits.length > 4) return nonsense(wordsOf(cell));
    const found = errors.flatMap((error, bit) => (error && (bits[bit >> 3] ?? 0) & (0x80 >> (bit % 8)) ? [error] : []));
    if (found.length === 0) return { value: null, state: 'ok' };
    const state = found.some(([level]) => level === 'critical') ? 'critical' : 'warning';
    return { value: null, state, note: found.map(([, words]) => words).join(', ') };
  },
};

export async function discoverPrinterErrors(cells: Cells): Promise<Part[]> {
  await cells.walk([PRINTER_ERRORS]);
  // Windows lists its print queues here.
  const [index] = cells.indexes(supply.level).length > 0 ? cells.indexes(PRINTER_ERRORS) : [];
  return index ? [{ kind: 'status', part: 'Printer', gauge: errorGauge, index }] : [];
}
