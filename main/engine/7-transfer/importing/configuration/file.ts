import { z } from 'zod';
import { invalid, messageOf } from '#shared/errors.ts';
import { pack, type Packed } from '../packed.ts';

export const FORMAT = 'nightjar-configuration';
export const VERSION = 1;

const heading = z.looseObject({ format: z.literal(FORMAT), version: z.int().positive() });

/** The file's fields, in its order. */
export type ConfigurationFile = [key: string, { list: Packed<unknown> } | { value: unknown }][];

export function readConfiguration(text: string): ConfigurationFile {
  let json: unknown;
  try {
    json = JSON.parse(text);
  } catch (error) {
    throw invalid(`It is not valid JSON: ${messageOf(error)}.`);
  }
  const { data: file } = heading.safeParse(json);
  if (!file) throw invalid('It is not a configuration that Nightjar exported.');
  if (file.version > VERSION) {
    throw invalid(
      `It is from a newer Nightjar (version ${file.version} of the file; this one reads ${VERSION}). Update Nightjar.`,
    );
  }
  return Object.entries(file).map(([key, value]) => [key, Array.isArray(value) ? { list: pack(value) } : { value }]);
}
