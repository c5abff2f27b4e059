/** The mistakes that the compiler reads past, and what it says of each. */
export const tolerances = {
  'unclosed-string': () => 'This text has no closing quote; it is taken to end before the next clause.',
  'quote-in-string': () => 'This text has a quote inside it, which is kept as part of the text.',
  'curly-quotes': () => 'This text is in curly quotes, which are read as straight ones.',
  'stray-character': (character: string) => `The character ${character} does not belong here and is ignored.`,
  'stray-text': (text: string) => `"${text}" does not belong here and is ignored.`,
  'malformed-assignment': (text: string) => `"${text}" is read as "::=".`,
  'missing-end': () => 'The module has no END; the file may have been cut short.',
  'early-end': () => 'Definitions follow this END; they are read as part of the module.',
  'missing-semicolon': () => 'IMPORTS does not end with a semicolon.',
  'missing-comma': () => 'A comma is missing from this list.',
  'extra-comma': () => 'This list has a comma too many.',
  'unclosed-bracket': (bracket: string) => `A closing "${bracket}" is missing.`,
  'illegal-name': (name: string) => `${name} is not a legal name for an object, but is accepted.`,
  'illegal-label': (label: string) => `${label} is not a legal label for a number, but is accepted.`,
  'reversed-range': () => 'This range runs from high to low; its ends are swapped.',
  'missing-size': () => 'The length of a string is given without SIZE.',
  'missing-syntax': (name: string) => `${name} has no SYNTAX, so its values are shown as they arrive.`,
  'missing-oid': (name: string) => `${name} has no OID that can be read, and is left out.`,
  'duplicate-name': (name: string) => `${name} is defined more than once; each use means the nearest one above it.`,
  'not-imported': (name: string, module: string) => `${name} is used without an import; it is taken from ${module}.`,
  'wrong-import': (name: string, module: string) => `${name} is not where IMPORTS says; it is taken from ${module}.`,
  'unknown-name': (name: string) => `${name} is not defined anywhere, so what lies below it is left out.`,
  'unknown-type': (name: string) => `The type ${name} is not defined anywhere, so values are shown as they arrive.`,
  'circular-oid': (name: string) => `${name} lies below itself or too deep in the tree, and is left out.`,
  'too-many-warnings': () => 'There are more mistakes from here on, which are not listed.',
} satisfies Record<string, (...subjects: string[]) => string>;

export type Tolerance = keyof typeof tolerances;

export interface Warning {
  kind: Tolerance;
  line: number;
  message: string;
}

const MAX_WARNINGS = 200;
const MAX_SUBJECT_LENGTH = 80;

export const isFull = (warnings: readonly Warning[]) => warnings.length > MAX_WARNINGS;

export function addWarning(warnings: Warning[], mistake: Tolerance, line: number, subject = '', other = ''): void {
  if (isFull(warnings)) return;
  const kind = warnings.length < MAX_WARNINGS ? mistake : 'too-many-warnings';
  warnings.push({ kind, line, message: tolerances[kind](subject.slice(0, MAX_SUBJECT_LENGTH), other) });
}
