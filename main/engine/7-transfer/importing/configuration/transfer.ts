/** The whole configuration as one JSON file. Items are numbered within it, so it says nothing of a data folder's ids. */
import { isDeepStrictEqual } from 'node:util';
import { z } from 'zod';
import { id } from '#shared/api/define.ts';
import { invalid } from '#shared/errors.ts';
import { nounOf, type ItemKind } from '#shared/importing/kinds.ts';
import { forEachInSteps, type Steps } from '#shared/steps.ts';
import { LongText } from '#shared/transport/encoded.ts';
import { unpack } from '../packed.ts';
import type { Parts, ImportRun } from '../parts.ts';
import { checkedItem, faultOf, saved, type Report } from '../report.ts';
import { startersOf } from '../starters.ts';
import { FORMAT, VERSION, type ConfigurationFile } from './file.ts';
import { PackedText } from './packed-text.ts';
import type { Link, Section } from './section.ts';
import { sections } from './sections.ts';
import { settingsGroups } from './settings-groups.ts';

const numberedItem = z.looseObject({ id });
const settingsByKey = z.record(z.string(), z.unknown()).default({});

/** Pairs ids with numbers in the file, one way or the other. */
class Links {
  readonly #pairs = new Map<ItemKind, Map<number, number>>();

  set(kind: ItemKind, from: number, to: number): void {
    this.#pairs.set(kind, (this.#pairs.get(kind) ?? new Map<number, number>()).set(from, to));
  }

  readonly follow: Link = (kind, from) => {
    const to = this.#pairs.get(kind)?.get(from);
    if (to === undefined)
      throw invalid(`It refers to ${nounOf(kind)} ${from}, which does not come before it in the file.`);
    return to;
  };
}

const relinked = (owner: Pick<Section, 'relink'>, item: unknown, links: Links) =>
  owner.relink?.(item, links.follow) ?? item;
const keyOf = (section: Section, item: unknown) => section.keyOf?.(item) ?? section.nameOf(item).toLowerCase();

type Existing = { id: number; item: unknown }[];

/** What is here already, by the key that an item of the file is matched with. */
function* existingOf(parts: Parts, section: Section): Steps<Map<string, Existing>> {
  const byKey = new Map<string, Existing>();
  yield* forEachInSteps(section.list(parts), (row) => {
    const each = { id: row.id, item: section.schema.parse(row) };
    const key = keyOf(section, each.item);
    if (!byKey.get(key)?.push(each)) byKey.set(key, [each]);
  });
  return byKey;
}

const settingsOf = (parts: Parts) => settingsGroups.map((group) => group.schema.parse(group.read(parts)));

/** Items are written one by one, since writing the whole file at once would hold polls up. */
const indented = (value: unknown, depth: number) =>
  JSON.stringify(value, null, 2).replaceAll('\n', `\n${'  '.repeat(depth)}`);

export function* exportConfiguration(parts: Parts): Steps<{ text: LongText; notes: string[] }> {
  // All at one moment, so that no item refers to one that is added while the engine has its turn.
  const values = settingsOf(parts);
  const lists = sections.map((section) => ({ section, rows: section.list(parts) }));
  const links = new Links();
  const secrets: string[] = [];
  const body = new PackedText();
  for (const { section, rows } of lists) {
    let number = 0;
    body.add(`,\n  "${section.kind}": [`);
    for (const row of rows) {
      const item = section.schema.parse(row);
      links.set(section.kind, row.id, ++number);
      secrets.push(...(section.secretsOf?.(item) ?? []));
      const numbered = { id: number, ...(section.schema.parse(relinked(section, item, links)) as object) };
      yield body.add(`${number > 1 ? ',' : ''}\n    ${indented(numbered, 2)}`);
    }
    body.add(`${number > 0 ? '\n  ' : ''}]`);
  }
  body.add('\n}\n');
  const settings = Object.fromEntries(
    settingsGroups.map((group, index) => [group.key, relinked(group, values[index], links)]),
  );
  const heading = indented({ format: FORMAT, version: VERSION, secretsToEnter: secrets, settings }, 0);
  const text = new LongText(body.partsAfter(heading.slice(0, -'\n}'.length)));
  return { text, notes: secrets.map((secret) => `Left out: ${secret}.`) };
}

/** Throws at the first item that cannot be saved: half a configuration is of no use. */
function* importSection(
  run: ImportRun,
  report: Report,
  links: Links,
  section: Section,
  given: unknown,
  unmatched: Map<string, Existing>,
): Steps<void> {
  const { kind } = section;
  const notNumbered = () => invalid(`"${kind}" is not a list of numbered items.`);
  if (given !== undefined && !Array.isArray(given)) throw notNumbered();
  for (const each of (given ?? []) as unknown[]) {
    yield;
    const row = numberedItem.safeParse(each).data;
    if (!row) throw notNumbered();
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

/** Returns the work that imports a file. That adds and updates, and deletes nothing of the user's. */
export function* prepareConfiguration(
  parts: Parts,
  fields: ConfigurationFile,
): Steps<(run: ImportRun, report: Report) => Steps<void>> {
  const file = Object.create(null) as Record<string, unknown>;
  for (const [key, field] of fields) file[key] = 'list' in field ? yield* unpack(field.list) : field.value;
  const settings = checkedItem(settingsByKey, file.settings);
  const known = ['format', 'version', 'secretsToEnter', 'settings', ...sections.map(({ kind }) => kind)];

  function* write(run: ImportRun, report: Report): Steps<void> {
    const links = new Links();
    // Before any write, since some features list what is committed and others what the transaction sees.
    const current = settingsOf(parts);
    const existing = new Map<Section, Map<string, Existing>>();
    for (const section of sections) existing.set(section, yield* existingOf(parts, section));
    for (const [section, own] of existing) yield* importSection(run, report, links, section, file[section.kind], own);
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

  return function* (run, report) {
    try {
      yield* write(run, report);
    } catch (error) {
      report.refuse(faultOf(error));
    }
  };
}
