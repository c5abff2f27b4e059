/** What a device is, from the clues that its profiles name. */
import { identity, MAX_FACT_LENGTH, type Identity } from '#shared/devices/identity.ts';
import { isDeviceMac, isLocallyAdministered } from '#shared/devices/mac.ts';
import { extract, groupsOf } from '#shared/devices/pattern.ts';
import { chassisColumns, listOf, type Clue, type DeviceProfile } from '#shared/devices/profile.ts';
import { numberOf, textOf, type Varbind } from '#shared/snmp/value.ts';
import { truncate } from '#shared/text.ts';
import { macOf } from './addresses.ts';
import { unlessRefused, type Agent } from './agent.ts';
import { Cells, wordsOf } from './cells.ts';
import { vendorOf } from './enterprises.ts';
import { ENTITY } from './entities.ts';
import { objectIdOf, profilesFor, SYS_DESCR } from './matching.ts';

const BRIDGE_ADDRESS = '1.3.6.1.2.1.17.1.1.0';
const LLDP_CHASSIS = { subtype: '1.0.8802.1.1.2.1.3.1.0', id: '1.0.8802.1.1.2.1.3.2.0' };
const LLDP_MAC = 4;
const IF_PHYS_ADDRESS = '1.3.6.1.2.1.2.2.1.6';
const [CHASSIS, STACK] = [3, 11];
/** So many rows of a column are looked through. What describes the whole device comes early. */
const FIRST_ROWS = 24;
/** A modular router may list its chassis after all its cards and ports. */
const MOST_ENTITIES = 3000;
const PLACEHOLDER =
  /^(n\/?a|none|null|unknown|not (specified|available|applicable)|to be filled.*|default string|[0 .:-]*|f{8,})$/i;

type Field = Exclude<keyof Identity, 'mac'>;
/** The model goes first, since the others may be told from it. */
const fields = ['model', 'vendor', 'os', 'version', 'serial', 'role'] as const satisfies Field[];

function cluesFor(profiles: readonly DeviceProfile[], field: Field): (Clue | string)[] {
  const isStated = field === 'vendor' || field === 'os' || field === 'role';
  const clues = profiles.flatMap((profile) => listOf<Clue | string>(profile.identity?.[field]));
  const all = clues.map((clue) => (typeof clue === 'string' && !isStated ? { from: clue } : clue));
  const stated = all.findIndex((clue) => typeof clue === 'string');
  return stated < 0 ? all : all.slice(0, stated + 1);
}

function answerIn(text: string, { pattern, is }: Clue): string | null {
  if (text === '') return null;
  if (is === undefined) {
    const answer = (pattern ? extract(pattern, text) : text)?.replace(/^["\\\s]+|["\s]+$/g, '') ?? '';
    return PLACEHOLDER.test(answer) ? null : answer;
  }
  const groups = pattern ? groupsOf(pattern, text) : [text];
  return groups && is.replace(/\$(\d)/g, (_, group: string) => groups[Number(group)] ?? '').trim();
}

/** Reads what clues refer to, and no more than is needed. */
class Evidence {
  model = '';
  readonly #columns = new Map<string, string[]>();
  #chassis: Promise<string | undefined> | undefined;

  constructor(
    private readonly agent: Agent,
    private readonly cells: Cells,
  ) {}

  async answer(clue: Clue): Promise<string | null> {
    for await (const text of this.#texts(clue.from)) {
      const answer = answerIn(text, clue);
      if (answer) return answer;
    }
    return null;
  }

  async *#texts(from: string): AsyncGenerator<string> {
    if (from === 'model') yield this.model;
    else if (from === 'sysObjectID') yield objectIdOf(this.cells);
    else if (from === 'sysDescr')
      yield (textOf(this.cells.cell(SYS_DESCR)) ?? '').replace(/[\s\p{Cc}]+/gu, ' ').replace(/^[" ]+/, '');
    else if (from.endsWith('.*')) yield* await this.#firstRows(from.slice(0, -2));
    else if (!from.startsWith('chassis.')) yield this.cells.text(from);
    else {
      const [, number] = Object.entries(chassisColumns).find(([name]) => from === `chassis.${name}`) ?? [];
      const index = await (this.#chassis ??= this.#findChassis());
      if (index) yield this.cells.text(`${ENTITY}.${number}`, index);
      else if (index === '') yield* (await this.#firstRows(`${ENTITY}.${number}`)).filter(Boolean).slice(0, 1);
    }
  }

  async #firstRows(column: string): Promise<string[]> {
    const rows =
      this.#columns.get(column) ?? (await unlessRefused(this.agent.walk([column], FIRST_ROWS), [])).map(wordsOf);
    this.#columns.set(column, rows);
    return rows;
  }

  /** Its index. Empty where the agent has entities and calls none a chassis; undefined where it has none. */
  async #findChassis(): Promise<string | undefined> {
    const classesUpTo = (rows: number) => unlessRefused(this.agent.walk([`${ENTITY}.5`], rows), []);
    const chassisAmong = (cells: Varbind[]) =>
      [CHASSIS, STACK].map((wanted) => cells.find((cell) => numberOf(cell) === wanted)).find(Boolean);
    const classes = await classesUpTo(FIRST_ROWS);
    const hasMore = classes.length >= FIRST_ROWS;
    const row = chassisAmong(classes) ?? (hasMore ? chassisAmong(await classesUpTo(MOST_ENTITIES)) : undefined);
    if (!row) return classes.length > 0 || (await this.#firstRows(ENTITY)).length > 0 ? '' : undefined;
    const index = row.oid.slice(`${ENTITY}.5.`.length);
    await unlessRefused(
      this.cells.get(Object.values(chassisColumns).map((at) => `${ENTITY}.${at}.${index}`)),
      undefined,
    );
    return index;
  }
}

async function ownMac(agent: Agent, cells: Cells): Promise<string | null> {
  const isReal = (mac: string | null): mac is string => mac !== null && isDeviceMac(mac);
  const chassis = cells.number(LLDP_CHASSIS.subtype) === LLDP_MAC ? cells.cell(LLDP_CHASSIS.id) : undefined;
  const stated = [cells.cell(BRIDGE_ADDRESS), chassis].map(macOf).find(isReal);
  if (stated) return stated;
  const ports = (await unlessRefused(agent.walk([IF_PHYS_ADDRESS], FIRST_ROWS), [])).map(macOf).filter(isReal);
  return ports.find((mac) => !isLocallyAdministered(mac)) ?? ports[0] ?? null;
}

/** `profiles` are the user's own. Silence is thrown, so that a lost reply never looks like another version. */
export async function identify(agent: Agent, profiles: readonly DeviceProfile[]): Promise<Identity> {
  const cells = new Cells(agent);
  const matching = await profilesFor(agent, cells, profiles);
  const clues = fields.map((field) => [field, cluesFor(matching, field)] as const);
  const origins = clues.flatMap(([, list]) => list.flatMap((clue) => (typeof clue === 'string' ? [] : clue.from)));
  const instances = origins.filter((from) => /^[\d.]+$/.test(from));
  await unlessRefused(cells.get([...instances, BRIDGE_ADDRESS, ...Object.values(LLDP_CHASSIS)]), undefined);

  const evidence = new Evidence(agent, cells);
  const found: Record<string, string | null> = { mac: await ownMac(agent, cells) };
  for (const [field, list] of clues) {
    let answer = null;
    for (const clue of list) answer ??= typeof clue === 'string' ? clue : await evidence.answer(clue);
    if (field === 'vendor')
      answer ??= vendorOf(objectIdOf(cells)) ?? (await evidence.answer({ from: 'chassis.maker' }));
    found[field] = answer && truncate(answer, MAX_FACT_LENGTH);
    evidence.model = found.model ?? '';
  }
  return identity.parse(found);
}
