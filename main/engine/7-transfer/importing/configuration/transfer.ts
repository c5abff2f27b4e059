/** The whole configuration as one JSON file. Items are numbered within it, so it says nothing of a data folder's ids. */
import { setImmediate } from 'node:timers/promises';
import { isDeepStrictEqual } from 'node:util';
import { z } from 'zod';
import { id } from '#shared/api/define.ts';
import { invalid, messageOf } from '#shared/errors.ts';
import { nounOf, type ItemKind } from '#shared/importing/kinds.ts';
import type { Parts, ImportRun } from '../parts.ts';
import { checkedItem, faultOf, saved, type Report } from '../report.ts';
import { startersOf } from '../starters.ts';
import type { Link, Section } from './section.ts';
import { sections } from './sections.ts';
import { settingsGroups } from './settings-groups.ts';

const FORMAT = 'nightjar-configuration';
const VERSION = 1;
/** Few enough to export without holding the engine up. */
const ITEMS_AT_ONCE = 100;

const heading = z.looseObject({ format: z.literal(FORMAT), version: z.int().positive() });
const numberedItems = z.array(z.looseObject({ id })).default([]);
const settingsByKey = z.record(z.string(), z.unknown()).default({});

/** Pairs ids with numbers in the file, one way or the other. */
class Links {
  readonly #pairs = new Map<string, number>();

  set(kind: ItemKind, from: number, to: number): void {
    this.#pairs.set(`${kind} ${from}`, to);
  }

  readonly follow: Link = (kind, from) => {
    const to = this.#pairs.get(`${kind} ${from}`);
    if (to === undefined)
      throw invalid(`It refers to ${nounOf(kind)} ${from}, which does not come before it in the file.`);
    return to;
  };
}

const relinked = (owner: Pick<Section, 'relink'>, item: unknown, links: Links) =>
  owner.relink?.(item, links.follow) ?? item;
const keyOf = (section: Section, item: unknown) => section.keyOf?.(item) ?? section.nameOf(item).toLowerCase();
const itemsOf = (parts: Parts, section: Section) =>
  Array.from(section.list(parts), (row) => ({ id: row.id, item: section.schema.parse(row) }));

const settingsOf = (parts: Parts) => settingsGroups.map((group) => group.schema.parse(group.read(parts)));

export async function exportConfiguration(parts: Parts): Promise<{ text: string; notes: string[] }> {
  // All at one moment, so that no item refers to one that is added while the engine has its turn.
  const values = settingsOf(parts);
  const lists = sections.map((section) => ({ section, rows: section.list(parts) }));
  const links = new Links();
  const secrets: string[] = [];
  const content: Partial<Record<ItemKind, object[]>> = {};
  for (const { section, rows } of lists) {
    const items: object[] = (content[section.kind] = []);
    for (const row of rows) {
      const [item, number] = [section.schema.parse(row), items.length + 1];
      links.set(section.kind, row.id, number);
      secrets.push(...(section.secretsOf?.(item) ?? []));
      items.push({ id: number, ...(section.schema.parse(relinked(section, item, links)) as object) });
      if (number % ITEMS_AT_ONCE === 0) await setImmediate(undefined, { signal: parts.runtime.stopping });
    }
  }
  const settings = Object.fromEntries(
    settingsGroups.map((group, index) => [group.key, relinked(group, values[index], links)]),
  );
  const file = { format: FORMAT, version: VERSION, secretsToEnter: secrets, settings, ...content };
  return { text: `${JSON.stringify(file, null, 2)}\n`, notes: secrets.map((secret) => `Left out: ${secret}.`) };
}

function readFile(text: string): Record<string, unknown> {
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
  return file;
}

type Existing = ReturnType<typeof itemsOf>;

/** Throws at the first item that cannot be saved: half a configuration is of no use. */
function importSection(
  run: ImportRun,
  report: Report,
  links: Links,
  section: Section,
  given: unknown,
  existing: Existing,
): void {
  const { kind } = section;
  const unmatched = new Map<string, Existing>();
  for (const each of existing) {
    const key = keyOf(section, each.item);
    unmatched.set(key, [...(unmatched.get(key) ?? []), each]);
  }
  const rows = numberedItems.safeParse(given).data;
  if (!rows) throw invalid(`"${kind}" is not a list of numbered items.`);
  for (const row of rows) {
    try {
      const item = relinked(section, checkedItem(section.schema, row), links);
      const twin = unmatched.get(keyOf(section, item))?.shift();
      const isSame = twin !== undefined && isDeepStrictEqual(twin.item, item);
      links.set(kind, row.id, isSame ? twin.id : section.save(run, item, twin?.id));
      report.record(kind, section.nameOf(item), isSame ? { outcome: 'unchanged', detail: '' } : saved(twin));
      for (const secret of section.secretsOf?.(item) ?? []) {
        report.warn(twin ? `Check ${secret}: what is stored here stays where it fits.` : `Enter ${secret} again.`);
      }
    } catch (error) {
      throw invalid(`The ${nounOf(kind)} with the id ${row.id} cannot be imported. ${faultOf(error)}`);
    }
  }
  if (given === undefined || run.inventory.nodes.size > 0) return;
  for (const { id, item } of (startersOf(run.runtime.database)[kind] ?? []).flatMap(
    (name) => unmatched.get(name) ?? [],
  )) {
    section.remove?.(run, id);
    report.record(kind, section.nameOf(item), {
      outcome: 'removed',
      detail: 'A new data folder has it, and the file does not.',
    });
  }
}

/** Reads a file, and returns the work that imports it. That adds and updates, and deletes nothing of the user's. */
export function prepareConfiguration(parts: Parts, text: string): (run: ImportRun, report: Report) => void {
  const file = readFile(text);
  const settings = checkedItem(settingsByKey, file.settings);
  const current = settingsOf(parts);
  const known = ['format', 'version', 'secretsToEnter', 'settings', ...sections.map(({ kind }) => kind)];

  function write(run: ImportRun, report: Report): void {
    const links = new Links();
    // Before any write, since some features list what is committed and others what the transaction sees.
    const existing = sections.map((section) => itemsOf(parts, section));
    sections.forEach((section, index) =>
      importSection(run, report, links, section, file[section.kind], existing[index] ?? []),
    );
    for (const [index, group] of settingsGroups.entries()) {
      if (settings[group.key] === undefined) continue;
      const value = relinked(group, checkedItem(group.schema, settings[group.key]), links);
      const isSame = isDeepStrictEqual(value, current[index]);
      report.record('settings', group.title, { outcome: isSame ? 'unchanged' : 'updated', detail: '' });
      const { database, log } = parts.runtime;
      if (!isSame)
        database.afterCommit(() => parts.runtime.background(log.topic('importing'), () => group.write(parts, value)));
    }
    for (const key of Object.keys(file).filter((each) => !known.includes(each))) {
      report.skip('settings', key, 'This Nightjar does not know that part of the file.');
    }
  }

  return (run, report) => {
    try {
      write(run, report);
    } catch (error) {
      report.refuse(faultOf(error));
    }
  };
}
