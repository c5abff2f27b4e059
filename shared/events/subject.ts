import type { EventParameter, StoredEvent } from './event.ts';
import type { ShownParameter } from './parameters.ts';

/** An event on its way through its definition. */
export interface Subject {
  event: Omit<StoredEvent, 'id'>;
  read(parameter: EventParameter): ShownParameter;
}

export const withoutLeadingDot = (oid: string) => (oid.startsWith('.') ? oid.slice(1) : oid);

/** By position (`#1`), else by name or OID, else by its name in a MIB; an OID or a MIB name may leave out the instance. */
export function findParameter({ event, read }: Subject, wanted: string): EventParameter | undefined {
  if (/^#\d+$/.test(wanted)) return event.parameters[Number(wanted.slice(1)) - 1];
  const exact = event.parameters.find(({ name }) => name === wanted);
  if (exact) return exact;
  const stem = `${withoutLeadingDot(wanted).replace(/^[\w-]+::/, '')}.`;
  return event.parameters.find((parameter) =>
    [withoutLeadingDot(parameter.name), read(parameter).label].some((name) => `${name}.`.startsWith(stem)),
  );
}
