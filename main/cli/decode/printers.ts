import type { MibLookup } from '#protocols/mib/lookup.ts';
import { displayValue } from '#shared/mib/format.ts';
import type { CapturedFrame } from '#shared/packet/capture/format.ts';
import { secondsBetween } from '#shared/packet/capture/reader.ts';
import type { Field } from '#shared/packet/field.ts';
import { decodeFrame, ipHeaderOf } from '#shared/packet/frame.ts';
import type { Layer } from '#shared/packet/layer.ts';
import { summarise } from '#shared/packet/summary.ts';
import { countOf } from '#shared/text.ts';
import { isoTime, printJson, printLines } from '../output.ts';

interface Entry {
  frame: CapturedFrame;
  number: number;
  layers: Layer[];
  /** The capture's first frame. */
  first: CapturedFrame;
}

export interface Printer {
  add(entry: Entry): void;
  flush(): void;
}

/** The last second that a `Date` with an offset surely holds. */
const LATEST_SECOND = 8e12;

/** Hex has no time. */
const timeOf = ({ seconds, nanoseconds }: CapturedFrame) =>
  seconds > 0 && seconds < LATEST_SECOND ? isoTime(seconds * 1000 + Math.floor(nanoseconds / 1e6)) : undefined;

export function jsonPrinter(): Printer {
  const rows: object[] = [];
  return {
    add({ frame, number, layers }) {
      const { source, destination, protocol, info, problem } = summarise(frame, layers);
      const [time, length, ip] = [timeOf(frame), frame.wireLength, ipHeaderOf(layers)];
      rows.push({
        frame: number,
        time,
        length,
        source,
        destination,
        protocol,
        info,
        problem: problem ?? undefined,
        ip,
      });
    },
    flush: () => printJson(rows.splice(0)),
  };
}

/** Columns have fixed widths, since the rows to come are not known. A line holds no text from the packet. */
export function listPrinter(): Printer {
  const line = (
    number: string,
    time: string,
    source: string,
    destination: string,
    protocol: string,
    length: string,
    info: string,
  ) =>
    `${number.padStart(7)} ${time.padStart(12)}  ${source.padEnd(17)} ${destination.padEnd(17)} ${protocol.padEnd(8)} ${length.padStart(6)}  ${info}\n`;
  let heading = line('FRAME', 'TIME', 'SOURCE', 'DESTINATION', 'PROTOCOL', 'LENGTH', 'INFO');
  let text = '';
  return {
    add({ frame, number, layers, first }) {
      const { source, destination, protocol, info, problem } = summarise(frame, layers);
      const time = secondsBetween(first, frame).toFixed(6);
      text += line(
        String(number),
        time,
        source,
        destination,
        protocol,
        String(frame.wireLength),
        problem ? `${info} [${problem}]` : info,
      );
    },
    flush() {
      if (!text) return;
      process.stdout.write(heading + text);
      [heading, text] = ['', ''];
    },
  };
}

function fieldLines(field: Field, mibs: MibLookup, indent: string): string[] {
  const { varbind, oid, problem } = field;
  let { name, display } = field;
  if (oid) display = mibs.nameOf(oid);
  if (varbind) {
    const match = mibs.lookup(varbind.oid);
    name = match?.name ?? name;
    if (display) display = displayValue(varbind, match?.object, (value) => mibs.nameOf(value));
  }
  const line = `${indent}${name}${display && `: ${display}`}${problem ? ` [${problem}]` : ''}`;
  return [line, ...field.children.flatMap((child) => fieldLines(child, mibs, `${indent}  `))];
}

export async function treePrinter(dataFolder: string): Promise<Printer> {
  const mibs = await (await import('#protocols/mib/open-lookup.ts')).openLookup({ dataFolder });
  return {
    add({ frame, number }) {
      const heading = [`Frame ${number}`, countOf(frame.wireLength, 'byte'), timeOf(frame)].filter(Boolean).join(', ');
      printLines([heading, ...decodeFrame(frame).flatMap((field) => fieldLines(field, mibs, '  ')), '']);
    },
    flush() {},
  };
}
