import { writeGroups, writeUsers } from '#protocols/opennms/write-people.ts';
import type { CheckedInput, Output } from '#shared/api/contract.ts';
import { inTurns } from '#shared/steps.ts';
import { Encoded, piecesOf } from '#shared/transport/encoded.ts';
import { exportConfiguration } from './configuration/transfer.ts';
import type { Parts } from './parts.ts';

export async function runExport(
  parts: Parts,
  { format, zone }: CheckedInput<'export.run'>,
  signal: AbortSignal,
): Promise<Output<'export.run'> | Encoded<Output<'export.run'>>> {
  if (format === 'configuration') {
    const exported = await inTurns(exportConfiguration(parts), signal);
    return new Encoded(piecesOf({ fileName: 'nightjar-configuration.json', ...exported }));
  }
  const { people, groups, schedules } = parts.onCall;
  const notes: string[] = [];
  const destination = { zone, now: Date.now(), warn: (note: string) => void notes.push(note) };
  const text =
    format === 'users'
      ? writeUsers(people.all, destination)
      : writeGroups({ people: people.all, groups: groups.all, schedules: schedules.all }, destination);
  return { fileName: `${format}.xml`, text, notes };
}
