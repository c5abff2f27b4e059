import type { MibKind, NamedNumber, Range } from '#shared/mib/types.ts';
import type { Warning } from './tolerances.ts';

/** Raise this whenever the parser's output changes: cached modules of another format are parsed again. */
export const PARSED_FORMAT = 3;

/** One module as it was written, before any name in it is looked up. Plain JSON. */
export interface ParsedModule {
  name: string;
  file: string;
  /** YYYY-MM-DD */
  updated?: string;
  imports: { from: string; names: string[]; line: number }[];
  objects: ParsedObject[];
  types: ParsedType[];
  warnings: Warning[];
}

export interface ParsedSyntax {
  type: string;
  enums?: NamedNumber[];
  ranges?: Range[];
  sizes?: Range[];
}

export interface Clauses {
  syntax?: ParsedSyntax;
  displayHint?: string;
  access?: string;
  status?: string;
  units?: string;
  description?: string;
  reference?: string;
  defaultValue?: string;
  index?: string[];
  /** Whether the last part of the index is IMPLIED. */
  implied?: boolean;
  augments?: string;
  objects?: string[];
}

export interface ParsedObject extends Clauses {
  name: string;
  line: number;
  /** Every OBJECT-TYPE but a table or an indexed row is a `scalar` until its parent is known. */
  kind: MibKind;
  /** The name that `arcs` continue from, or '' if they start at the root. */
  parent: string;
  /** Dotted numbers. */
  arcs: string;
}

export interface ParsedType {
  name: string;
  syntax: ParsedSyntax;
  displayHint?: string;
}
