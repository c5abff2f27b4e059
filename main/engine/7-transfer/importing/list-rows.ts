/** Makes the rows of a list into nodes, or says what is wrong with each. */
import { lookUpAddresses } from '#protocols/dns/names.ts';
import type { NodeList } from '#protocols/files/node-list.ts';
import type { TableRow } from '#protocols/files/read-table.ts';
import { canonicalAddress } from '#shared/address.ts';
import { pollInterval, serviceDraft, tag } from '#shared/api/inventory.ts';
import { corrections } from '#shared/devices/identity.ts';
import { roleCalled } from '#shared/devices/names.ts';
import { canonicalMac } from '#shared/devices/mac.ts';
import { parseDuration } from '#shared/duration.ts';
import { invalid, messageOf } from '#shared/errors.ts';
import type { ColumnRole } from '#shared/importing/columns.ts';
import { serviceFromText } from '#shared/monitors/presets.ts';
import { MAX_LABEL_LENGTH } from '#shared/node-label.ts';
import { parseTarget } from '#shared/targets.ts';
import { z } from 'zod';
import { MAX_NOTES_LENGTH } from './imported-nodes.ts';
import { checkedItem, faultOf } from './report.ts';

const LOOK_UPS_AT_ONCE = 16;
/** What people and reports put in a cell that has no value. */
const NOTHING = /^(-+|—|n\/a|null)$/i;

const SEPARATORS = /\s*[,;|\n]\s*/;

const fields = z.object({
  label: z.string().max(MAX_LABEL_LENGTH).optional(),
  tags: z.array(tag),
  notes: z.string().max(MAX_NOTES_LENGTH),
  community: z.string().max(255).optional(),
  interval: pollInterval.optional(),
  services: z.array(serviceDraft),
  facts: corrections,
});

/** An address, which may have its subnet's prefix length after it, or a name. */
function readHost(text: string): { address?: string; name?: string } {
  const address = canonicalAddress(text);
  if (address) return { address };
  const target = parseTarget(text);
  if (target.kind === 'name') return { name: target.name };
  const host = canonicalAddress(text.replace(/\/\d+$/, ''));
  const block = parseTarget(text, { wholeBlock: true });
  const own = host ? parseTarget(host) : undefined;
  const isHost =
    block.kind === 'range' && own?.kind === 'range' && (own.first > block.first || block.last - block.first < 2);
  if (!host || !isHost) throw invalid(`"${text}" is a range, and a row is one node. Scan a range instead.`);
  return { address: host };
}

function readRow({ columns, hasHeader }: NodeList, { line, cells }: TableRow) {
  if (hasHeader && cells.slice(columns.length).some(Boolean)) {
    throw invalid(
      `It has ${cells.length} cells under ${columns.length} headings. Put quotes around a cell that holds a separator.`,
    );
  }
  const all = (role: ColumnRole) =>
    cells.filter(
      (cell, index) => columns[index]?.role === role && cell && (role === 'community' || !NOTHING.test(cell)),
    );
  const listed = (role: ColumnRole, separator: RegExp) =>
    all(role)
      .flatMap((cell) => cell.split(separator))
      .filter(Boolean);
  const [[hostname], [label], [interval]] = [all('hostname'), all('label'), all('interval')];
  const hosts = listed('address', /[\s,;]+/).map(readHost);
  // Beside an address, a "host" that is no host name is simply what the node is called.
  const isHostName = hostname !== undefined && (hosts.length === 0 || /^[\w.:-]+$/.test(hostname));
  if (isHostName) hosts.push(readHost(hostname));
  if (hosts.length === 0) throw invalid('It has no address or host name.');
  const fact = (role: ColumnRole) => all(role)[0]?.replace(/[\p{Cc}\s]+/gu, ' ');
  const roles = listed('role', SEPARATORS);
  return {
    line,
    addresses: [...new Set(hosts.flatMap(({ address }) => address ?? []))],
    hostname: hosts.find(({ name }) => name)?.name,
    parent: all('parent')[0],
    profile: all('profile')[0],
    badMac: listed('mac', /[\s,;|]+/).some(canonicalMac) ? undefined : all('mac')[0],
    ...checkedItem(fields, {
      label: (label ?? (isHostName ? undefined : hostname))?.replace(/\s+/g, ' '),
      // Lists have roles of their own, such as "core", so each is kept as a tag.
      tags: [...listed('tags', SEPARATORS), ...roles],
      notes: all('notes').join('\n'),
      community: all('community')[0],
      interval: interval && parseDuration(interval),
      services: listed('services', /[\s,;|]+/).map(serviceFromText),
      facts: {
        ...Object.fromEntries(
          (['vendor', 'model', 'os', 'version', 'serial'] as const).map((role) => [role, fact(role)]),
        ),
        role: roles.map(roleCalled).find(Boolean),
        mac:
          listed('mac', /[\s,;|]+/)
            .map(canonicalMac)
            .find(Boolean) ?? undefined,
      },
    }),
  };
}

export type ListedNode = ReturnType<typeof readRow>;
export type ListedRow = ListedNode | { line: number; fault: string };

async function resolve(row: ListedRow): Promise<ListedRow> {
  if ('fault' in row || row.addresses.length > 0 || !row.hostname) return row;
  try {
    const [address] = await lookUpAddresses(row.hostname);
    return address ? { ...row, addresses: [address] } : { line: row.line, fault: `"${row.hostname}" has no address.` };
  } catch (error) {
    return { line: row.line, fault: messageOf(error) };
  }
}

/** Rows that have only a name are looked up. */
export async function readRows(list: NodeList, signal: AbortSignal): Promise<ListedRow[]> {
  const rows = list.rows.map((row): ListedRow => {
    try {
      return readRow(list, row);
    } catch (error) {
      return { line: row.line, fault: faultOf(error) };
    }
  });
  const queue = rows.entries();
  async function work(): Promise<void> {
    for (const [index, row] of queue) {
      signal.throwIfAborted();
      rows[index] = await resolve(row);
    }
  }
  await Promise.all(Array.from({ length: LOOK_UPS_AT_ONCE }, work));
  return rows;
}
