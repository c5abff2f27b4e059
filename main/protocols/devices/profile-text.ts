/** Reads a device profile from YAML, or from JSON, which is YAML too. */
import { CORE_SCHEMA, load, YAMLException, type State } from 'js-yaml';
import type { z } from 'zod';
import { deviceProfile, MAX_PROFILE_LENGTH, type DeviceProfile, type ProfileProblem } from '#shared/devices/profile.ts';
import { invalid } from '#shared/errors.ts';
import { countOf } from '#shared/text.ts';

/** Aliases can make a short text stand for a huge one. */
const MAX_VALUES = 50_000;
const MAX_PROBLEMS = 20;

type Issue = z.core.$ZodIssue;
type Path = PropertyKey[];

/** A value as it was written: its line from 0, and for a mapping its keys and values by turns. */
interface Written {
  line: number;
  value: unknown;
  children: Written[];
}

function parse(text: string): Written {
  const open: Written[] = [{ line: 0, value: undefined, children: [] }];
  function listener(event: 'open' | 'close', { line, result }: State) {
    if (event === 'open') return void open.push({ line, value: undefined, children: [] });
    const closed = open.pop();
    if (!closed) return;
    const [only, ...others] = closed.children;
    // The parser opens a value twice where it might have been a key.
    const isWrapper = only && others.length === 0 && only.value === result;
    open.at(-1)?.children.push(isWrapper ? only : { ...closed, value: result });
  }
  const value = load(text, { schema: CORE_SCHEMA, listener });
  return { line: 0, children: [], ...open[0]?.children[0], value };
}

function lineOf(written: Written, [step, ...rest]: Path): number {
  const { value, children, line } = written;
  if (step === undefined) return children[0]?.line ?? line;
  if (Array.isArray(value)) return children[Number(step)] ? lineOf(children[Number(step)] ?? written, rest) : line;
  const at = children.findIndex((child, position) => position % 2 === 0 && String(child.value) === String(step));
  const [key, found] = at < 0 ? [] : children.slice(at);
  if (!key || !found) return lineOf(written, []);
  return rest.length > 0 ? lineOf(found, rest) : key.line;
}

function isTooLarge(root: unknown): boolean {
  const waiting = [root];
  for (let count = 0; waiting.length > 0; count++) {
    if (count + waiting.length > MAX_VALUES) return true;
    const value = waiting.pop();
    if (typeof value === 'object' && value) for (const child of Object.values(value)) waiting.push(child);
  }
  return false;
}

/** Of the forms that a value may take, the complaints about the one that it comes nearest to. */
function complaintsOf(issue: Issue, above: Path = []): { path: Path; message: string }[] {
  const path = [...above, ...issue.path];
  if (issue.code === 'unrecognized_keys')
    return issue.keys.map((key) => ({ path: [...path, key], message: 'there is no such key' }));
  if (issue.code === 'invalid_key') return issue.issues.flatMap((inner) => complaintsOf(inner, path));
  if (issue.code === 'invalid_type' && issue.input === undefined) return [{ path, message: 'this is missing' }];
  if (issue.code !== 'invalid_union') return [{ path, message: issue.message.replace(/^Invalid \w+: /, '') }];
  const nearest = issue.errors.find((issues) => !issues.every(isWrongShape)) ?? issue.errors[0] ?? [];
  return nearest.flatMap((inner) => complaintsOf(inner, path));
}

function isWrongShape(issue: Issue): boolean {
  if (issue.path.length > 0) return false;
  if (issue.code === 'invalid_union') return issue.errors.flat().every(isWrongShape);
  return issue.code === 'invalid_type' || (issue.code === 'invalid_value' && typeof issue.input === 'object');
}

export function readProfile(text: string): { profile: DeviceProfile | null; problems: ProfileProblem[] } {
  const refused = (message: string, line = 1) => ({ profile: null, problems: [{ line, path: '', message }] });
  if (text.length > MAX_PROFILE_LENGTH)
    return refused(`a profile may have at most ${countOf(MAX_PROFILE_LENGTH, 'character')}`);
  let written: Written;
  try {
    written = parse(text);
  } catch (error) {
    if (error instanceof YAMLException) return refused(error.reason, (error.mark?.line ?? 0) + 1);
    if (error instanceof RangeError) return refused('it is nested too deeply');
    throw error;
  }
  if (typeof written.value !== 'object' || !written.value || Array.isArray(written.value)) {
    return refused('a profile is YAML or JSON with a name, and a match, an identity or tables');
  }
  if (isTooLarge(written.value)) return refused(`a profile may have at most ${countOf(MAX_VALUES, 'value')}`);
  const { data, error } = deviceProfile.safeParse(written.value, { reportInput: true });
  if (data) return { profile: data, problems: [] };
  const problems = error.issues
    .flatMap((issue) => complaintsOf(issue))
    .map(({ path, message }) => ({ line: lineOf(written, path) + 1, path: path.map(String).join('.'), message }));
  return { profile: null, problems: problems.sort((a, b) => a.line - b.line).slice(0, MAX_PROBLEMS) };
}

/** Throws `invalid`, with the first problem. */
export function parseProfile(text: string, fileName = 'The profile'): DeviceProfile {
  const { profile, problems } = readProfile(text);
  if (profile) return profile;
  const [{ line = 1, path = '', message = '' } = {}] = problems;
  throw invalid(`${fileName}, line ${line}: ${path && `${path}: `}${message}.`);
}
