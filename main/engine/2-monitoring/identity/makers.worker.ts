import makers from 'mac-makers';
import { serve } from '../../runtime/workers/serve.ts';

/** The IEEE gives out blocks of three sizes, the smaller within the largest. In hexadecimal digits. */
const PREFIX_LENGTHS = [9, 7, 6];

function makerOf(mac: string): string | null {
  const digits = mac.replaceAll(':', '');
  const at = PREFIX_LENGTHS.map((length) => makers.indexOf(`\t${digits.slice(0, length)}\t`)).find((at) => at >= 0);
  if (at === undefined) return null;
  const line = makers.lastIndexOf('\n', at) + 1;
  return makers.slice(line, makers.indexOf('\t', line));
}

/** A thread of its own, so that the table takes memory only around a scan. */
const program = () => ({ makerOf });

export type MakersProgram = typeof program;

serve(program);
