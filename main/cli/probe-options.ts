import { Option } from 'commander';
import { formatDuration, HOUR, parseDuration } from '#shared/duration.ts';
import { invalid } from '#shared/errors.ts';
import { parsedBy } from './options.ts';

/** Reads a time-out or a pause: long enough to mean something, and short enough for a timer. */
export const waitTime = parsedBy((text) => {
  const ms = parseDuration(text);
  if (ms < 1 || ms > HOUR) throw invalid(`It must be from 1ms to ${formatDuration(HOUR)}.`);
  return ms;
});

export const waitOption = (flags: string, description: string, usual: string) =>
  new Option(flags, description).argParser(waitTime).default(waitTime(usual), usual);
