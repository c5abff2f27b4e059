import { setImmediate } from 'node:timers/promises';
import type { StatementSyncInstance } from '@photostructure/sqlite';
import { messageOf } from '#shared/errors.ts';
import type { SqlValue } from '../database.ts';
import { JSON_COLUMNS } from '../migrations/repair-rules.ts';
import { withDraft, type Draft, type Supervision, type Table } from './draft.ts';
import type { PageReader, StoredRow } from './page-reader.ts';

const ROWS_A_STEP = 5000;
/** If it is not known which ids were used, new ones begin this much later, since other files and systems name old ones. */
const IDS_SKIPPED = 1_000_000;

/** The rowids between which rows were lost, both left out. */
export type Hole = [after: number, before: number];

/** For each table that could not be read whole. */
export type Losses = Map<string, Hole[]>;

export type RowCheck = (table: string, row: Record<string, SqlValue | undefined>) => boolean;

interface SchemaEntry {
  name: SqlValue | undefined;
  rootPage: SqlValue | undefined;
  sql: SqlValue | undefined;
}

const EVERYWHERE: Hole = [-Infinity, Infinity];

const schemaOf = (draft: Draft) => draft.all<SchemaEntry>('SELECT name, rootpage AS rootPage, sql FROM sqlite_schema');

const storedSchema = (reader: PageReader): SchemaEntry[] =>
  [...reader.rows(1, true)].flatMap((row) =>
    row ? { name: row.values[1], rootPage: row.values[3], sql: row.values[4] } : [],
  );

/** Where the header is lost too, the format whose schema is most like what is left. Of equals, the newest. */
export async function formatOfDamaged(reader: PageReader, migrations: readonly string[]): Promise<number> {
  const { format } = reader;
  if (format && format <= migrations.length) return format;
  const textOf = ({ name, sql }: SchemaEntry) => String(sql ?? name);
  const stored = new Set(storedSchema(reader).map(textOf));
  return withDraft(':memory:', [], (draft) => {
    const scores = migrations.map((_, index) => {
      draft.migrate(migrations.slice(0, index + 1));
      const schema = schemaOf(draft);
      const matches = schema.filter((entry) => stored.has(textOf(entry))).length;
      return stored.size === 0 ? 0 : matches - (schema.length - matches) / schema.length;
    });
    return scores.lastIndexOf(Math.max(...scores)) + 1;
  });
}

/** A table whose entry is lost has its root where a new database has it, provided that all the others do. */
function rootPages(reader: PageReader, draft: Draft): Map<unknown, unknown> {
  const pagesOf = (schema: SchemaEntry[]) => new Map(schema.map(({ name, rootPage }) => [name, rootPage]));
  const [stored, usual] = [pagesOf(storedSchema(reader)), pagesOf(schemaOf(draft))];
  const isUsual = [...stored].every(([name, page]) => !usual.has(name) || usual.get(name) === page);
  return isUsual ? usual : stored;
}

function isBrokenJson(column: string, value: SqlValue | undefined): boolean {
  if (!JSON_COLUMNS.has(column) || typeof value !== 'string' || !/^[[{\0]/.test(value)) return false;
  try {
    JSON.parse(value);
    return false;
  } catch {
    return true;
  }
}

/** Returns the function that stores a row in a table, and says whether it was sound. */
function inserter(draft: Draft, { name, hasRowid }: Table, isSound?: RowCheck): (row: StoredRow) => boolean {
  // Without rowids, a record begins with the primary key.
  const order = hasRowid ? 'cid' : 'pk = 0, pk, cid';
  const sql = `SELECT name, type, pk FROM pragma_table_info(?) ORDER BY ${order}`;
  const columns = draft.all<{ name: string; type: string; pk: number }>(sql, name);
  const keys = columns.filter(({ pk }) => pk > 0);
  const rowidAt = hasRowid && keys.length === 1 ? columns.findIndex(({ pk, type }) => pk && type === 'INTEGER') : -1;
  // A row from before a column was added is shorter, and takes that column's default.
  const statements = new Map<number, StatementSyncInstance>();

  return ({ rowid, values }) => {
    const names = columns.slice(0, values.length).map((column) => column.name);
    if (values.length > columns.length || names.some((column, at) => isBrokenJson(column, values[at]))) return false;
    if (rowidAt >= 0) values[rowidAt] = rowid ?? null;
    if (isSound && !isSound(name, Object.fromEntries(names.map((column, at) => [column, values[at]])))) return false;
    const statement =
      statements.get(names.length) ??
      draft.sqlite.prepare(`INSERT INTO "${name}" ("${names.join('", "')}") VALUES (${names.map(() => '?').join()})`);
    statements.set(names.length, statement);
    try {
      statement.run(...values);
      return true;
    } catch (error) {
      if (/constraint failed|cannot store|datatype mismatch/.test(messageOf(error))) return false;
      throw error;
    }
  };
}

async function copyRows(
  rows: Iterable<StoredRow | null>,
  insert: (row: StoredRow) => boolean,
  signal: AbortSignal,
): Promise<Hole[]> {
  const holes: Hole[] = [];
  let [count, lastRowid, isOrdered] = [0, -Infinity, true];
  let open: Hole | undefined;
  for (const row of rows) {
    if (row && insert(row)) {
      isOrdered &&= row.rowid !== undefined && row.rowid > lastRowid;
      lastRowid = row.rowid ?? lastRowid;
      if (open) open[1] = lastRowid;
      open = undefined;
    } else if (!open) holes.push((open = [lastRowid, Infinity]));
    if (++count % ROWS_A_STEP === 0) await setImmediate(undefined, { signal });
  }
  return isOrdered || holes.length === 0 ? holes : [EVERYWHERE];
}

/** Copies every row that can be read into an empty database of the same format. A search index is left empty. */
export async function salvage(
  reader: PageReader,
  draft: Draft,
  { signal, isSound }: Pick<Supervision, 'signal'> & { isSound?: RowCheck },
): Promise<Losses> {
  const roots = rootPages(reader, draft);
  const rowsOf = (name: string, hasRowid: boolean) => {
    const root = roots.get(name);
    return typeof root === 'number' ? reader.rows(root, hasRowid) : [null];
  };
  const losses: Losses = new Map();
  draft.sqlite.exec('BEGIN');
  for (const table of draft.tables().filter(({ type }) => type === 'table')) {
    draft.run(`DELETE FROM "${table.name}"`);
    const holes = await copyRows(rowsOf(table.name, table.hasRowid === 1), inserter(draft, table, isSound), signal);
    if (holes.length > 0) losses.set(table.name, holes);
  }

  const sequences = [...rowsOf('sqlite_sequence', true)];
  for (const [name, id] of sequences.map((row) => row?.values ?? []))
    if (typeof name === 'string' && typeof id === 'number') draft.markUsed(name, id);
  if (sequences.includes(null)) losses.set('sqlite_sequence', [EVERYWHERE]);
  draft.sqlite.exec('COMMIT');
  return losses;
}

/** For when the record of used ids is lost. */
export function skipIds(draft: Draft): void {
  const sql = `SELECT name, coalesce(seq, 0) AS seq FROM sqlite_schema LEFT JOIN sqlite_sequence USING (name)
               WHERE sql LIKE '%AUTOINCREMENT%'`;
  for (const { name, seq } of draft.all<{ name: string; seq: number }>(sql)) draft.markUsed(name, seq + IDS_SKIPPED);
}

/** Deletes the rows that refer to lost ones, or clears the reference where the row can do without. Returns their tables. */
export function removeOrphans(draft: Draft): Set<string> {
  const changed = new Set<string>();
  for (;;) {
    const broken = draft.all<{ table: string; fkid: number }>(
      'SELECT DISTINCT "table", fkid FROM pragma_foreign_key_check',
    );
    if (broken.length === 0) return changed;
    for (const { table, fkid } of broken) {
      const sql = `SELECT link."table" AS parent, link."from" AS own, key.name AS theirs, link.on_delete AS onDelete,
                          field."notnull" AS isRequired
                   FROM pragma_foreign_key_list(?1) AS link
                   JOIN pragma_table_info(?1) AS field ON field.name = link."from"
                   JOIN pragma_table_info(link."table") AS key ON coalesce(key.name = link."to", key.pk = link.seq + 1)
                   WHERE link.id = ?2`;
      type Link = Record<'parent' | 'own' | 'theirs' | 'onDelete', string> & { isRequired: number };
      const links = draft.all<Link>(sql, table, fkid);
      const [own, theirs] = [links.map((link) => `"${link.own}"`), links.map((link) => `"${link.theirs}"`)];
      const orphans = `WHERE ${own.map((column) => `${column} NOT NULL`).join(' AND ')}
                       AND (${own.join()}) NOT IN (SELECT ${theirs.join()} FROM "${links[0]?.parent}")`;
      if (links.some(({ onDelete, isRequired }) => onDelete === 'CASCADE' || isRequired))
        draft.run(`DELETE FROM "${table}" ${orphans}`);
      else draft.run(`UPDATE "${table}" SET ${own.map((column) => `${column} = NULL`).join()} ${orphans}`);
      changed.add(table);
    }
  }
}
