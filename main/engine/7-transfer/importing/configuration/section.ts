import type { z } from 'zod';
import type { ItemKind } from '#shared/importing/kinds.ts';
import type { Parts, ImportRun } from '../parts.ts';

/** Turns the id of an item of an earlier section into its number in the file, or that number back into an id. */
export type Link = (kind: ItemKind, id: number) => number;

/** One kind of thing in a configuration file. Its methods see the ids of the data folder. */
export interface Section<Item = unknown> {
  kind: ItemKind;
  /** An item without its id, its secrets, or anything that is measured. */
  schema: z.ZodType<Item>;
  /** The items as they are at the call, however late they are read. What the schema does not name is left out. */
  list(parts: Parts): Iterable<{ id: number }>;
  nameOf(item: Item): string;
  /** What makes two items the same one, where that is not the name. */
  keyOf?(item: Item): string;
  /** Passes each id that the item holds through `link`. */
  relink?(item: Item, link: Link): Item;
  /** Adds the item, or replaces the one with that id. Returns its id. */
  save(run: ImportRun, item: Item, id: number | undefined): number;
  /** Names the secrets that the item needs, if any: `the community of the SNMP profile "Core"`. */
  secretsOf?(item: Item): string[];
  /** For a kind of which a new data folder has some. */
  remove?(run: ImportRun, id: number): void;
}

/** A group of settings, of which a data folder has exactly one. */
export interface SettingsGroup<Value = unknown> {
  key: string;
  title: string;
  schema: z.ZodType<Value>;
  read(parts: Parts): unknown;
  relink?(value: Value, link: Link): Value;
  /** Called once the import is committed, so the schema must refuse whatever this would. */
  write(parts: Parts, value: Value): unknown;
}

/** These give a definition its types from its schema. */
export const section = <Item>(definition: { schema: z.ZodType<Item> } & NoInfer<Section<Item>>): Section => definition;
export const settingsGroup = <Value>(definition: SettingsGroup<Value>): SettingsGroup => definition;

export const nameOf = ({ name }: { name: string }) => name;
export const linkOptional = (link: Link, kind: ItemKind, id: number | null) => (id === null ? null : link(kind, id));
