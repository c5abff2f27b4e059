/** How a device is doing: its tables are walked rarely, and then only the values that change are asked for. */
import type { DeviceProfile } from '#shared/devices/profile.ts';
import type { PartFigure } from '#shared/figures/figure.ts';
import { isException, type Varbind } from '#shared/snmp/value.ts';
import { countOf } from '#shared/text.ts';
import { failedWith, SnmpError } from '../snmp/errors.ts';
import { filledSubtrees, type Agent } from './agent.ts';
import { Cells, instanceOf } from './cells.ts';
import { profilesFor, SYS_OBJECT_ID } from './matching.ts';
import { unknown, type Part, type Reading } from './parts.ts';
import { sourcesOf, type Source } from './sources.ts';

const MAX_PARTS = 3000;

interface Group extends Pick<Source, 'title' | 'table'> {
  parts: Part[];
  /** It failed when last asked for, so it is asked for alone, after the others. */
  isFailing: boolean;
}

/** What to ask a device each time. It stays in memory, and is opaque to its holder. */
export interface HealthPlan {
  readonly groups: readonly Group[];
  /** What the discovery could not read, and so is not asked for. */
  readonly problem: string | null;
}

export interface Health {
  figures: PartFigure[];
  /** Why some figures are missing or have no value. */
  problem: string | null;
}

function figureOf({ kind, part, limits, ifIndex }: Part, reading: Reading): PartFigure {
  // Several makes give exactly 0 dBm for an optic without light, which would be too strong for most.
  const isFalseZero =
    kind === 'optical' && reading.value === 0 && (limits?.warningAbove ?? limits?.criticalAbove ?? 1) <= 0;
  const { value, state, note, size } = isFalseZero ? unknown('no reading') : reading;
  const figure: PartFigure = { kind, part, value, state };
  if (size !== undefined) figure.size = size;
  if (limits) figure.limits = limits;
  if (note) figure.note = note;
  if (ifIndex !== undefined) figure.ifIndex = ifIndex;
  return figure;
}

const unread = ({ parts }: Group) => parts.map((part) => figureOf(part, unknown('it could not be read')));

/** On some makes an empty bay reads like a dead fan or power supply, and is left out. One that has worked is no empty bay. */
function stoppedParts(cells: Cells, previous: HealthPlan | null | undefined, table: Source['table'], found: Part[]) {
  const before = previous?.groups.find((group) => table && group.table === table)?.parts ?? [];
  return before.filter(
    ({ kind, index, gauge }) =>
      (kind === 'fan' || kind === 'psu') &&
      gauge.columns.every((column) => cells.cell(column, index)) &&
      !found.some((part) => part.kind === kind && part.index === index && part.gauge.columns[0] === gauge.columns[0]),
  );
}

/** Tries one source after another. Once the agent answers nothing at all, the rest fail without waiting for it. */
class Attempts {
  readonly #failed: string[] = [];
  #cause: SnmpError | undefined;
  #isSilent = false;

  constructor(private readonly agent: Agent) {}

  /** Null where it failed. Without a title, that is no problem by itself. */
  async make<Result>(title: string | null, work: () => Promise<Result>): Promise<Result | null> {
    try {
      if (!this.#isSilent) return await work();
    } catch (error) {
      if (!(error instanceof SnmpError)) throw error;
      if (failedWith(error, 'timeout')) await this.agent.get([SYS_OBJECT_ID]).catch(() => (this.#isSilent = true));
      if (title || this.#isSilent) this.#cause ??= error;
    }
    if (title) this.#failed.push(title);
    return null;
  }

  get problem(): string | null {
    const [first, ...others] = this.#failed;
    if (!first) return null;
    const rest =
      others.length > 1 ? ` and ${countOf(others.length, 'other table')}` : others.map((title) => ` and ${title}`);
    return `${first}${String(rest)} could not be read. ${this.#cause?.message ?? ''}`.trim();
  }
}

/**
 * `profiles` are the user's own. The parts that `previous` has of a table that fails now are kept, without values.
 * Throws where the agent does not even say what it is.
 */
export async function discoverHealth(
  agent: Agent,
  profiles: readonly DeviceProfile[],
  previous?: HealthPlan | null,
): Promise<Health & { plan: HealthPlan }> {
  const cells = new Cells(agent);
  const attempts = new Attempts(agent);
  const sources = sourcesOf(await profilesFor(agent, cells, profiles));
  const roots = sources.flatMap((source) => source.roots);
  const filled = (await attempts.make(null, () => filledSubtrees(agent, roots))) ?? new Set(roots);

  const groups: Group[] = [];
  const figures: PartFigure[] = [];
  const taken = new Set<string>();
  let isCut = false;
  let hasUnknownTable = false;
  function isNew({ kind, part }: Part): boolean {
    isCut ||= taken.size >= MAX_PARTS;
    const key = `${kind} ${part.toLowerCase()}`;
    return !isCut && !taken.has(key) && Boolean(taken.add(key));
  }
  async function add({ title, table, fillsIn, discover }: Source): Promise<void> {
    const lacking = fillsIn?.filter((kind) => !figures.some((figure) => figure.kind === kind));
    if (lacking?.length === 0) return;
    const found = await attempts.make(title, () => discover(cells));
    const group: Group = { title, table, parts: [], isFailing: !found };
    if (!found) {
      group.parts = (previous?.groups ?? []).flatMap((old) => (old.title === title ? old.parts : [])).filter(isNew);
      figures.push(...unread(group));
      hasUnknownTable ||= group.parts.length === 0;
    }
    for (const part of found ? [...found, ...stoppedParts(cells, previous, table, found)] : []) {
      const reading = part.gauge.read(part.gauge.columns.map((column) => cells.cell(column, part.index)));
      if (reading.isAbsent || lacking?.includes(part.kind) === false || !isNew(part)) continue;
      group.parts.push(part);
      figures.push(figureOf(part, reading));
    }
    if (group.parts.length > 0) groups.push(group);
  }
  for (const source of sources) if (source.roots.some((root) => filled.has(root))) await add(source);

  const cut = isCut ? `Only the first ${countOf(MAX_PARTS, 'part')} are read.` : null;
  const plan = { groups, problem: hasUnknownTable ? attempts.problem : cut };
  return { plan, figures, problem: attempts.problem ?? cut };
}

/** `isStale` says that a part has gone or moved, so that the plan no longer fits. */
export async function readHealth(agent: Agent, plan: HealthPlan): Promise<Health & { isStale: boolean }> {
  const attempts = new Attempts(agent);
  const figures: PartFigure[] = [];
  let isStale = false;

  function readingOf({ gauge }: Part, cells: Varbind[]): Reading {
    const hasGone = cells.some(isException);
    const reading = cells.every(isException) ? unknown('it is no longer listed') : gauge.read(cells);
    isStale ||= hasGone || reading.isMoved === true;
    return reading;
  }
  async function read(groups: readonly Group[]): Promise<true> {
    const parts = groups.flatMap((group) => group.parts);
    const cells = await agent.get(
      parts.flatMap(({ gauge, index }) => gauge.columns.map((at) => instanceOf(at, index))),
    );
    let at = 0;
    for (const part of parts)
      figures.push(figureOf(part, readingOf(part, cells.slice(at, (at += part.gauge.columns.length)))));
    return true;
  }

  const sound = plan.groups.filter(({ isFailing }) => !isFailing);
  const failing = plan.groups.filter(({ isFailing }) => isFailing);
  const wasWhole = await attempts.make(null, () => read(sound));
  for (const group of wasWhole ? failing : [...sound, ...failing]) {
    group.isFailing = !(await attempts.make(group.title, () => read([group])));
    if (group.isFailing) figures.push(...unread(group));
  }
  return { figures, problem: attempts.problem ?? plan.problem, isStale };
}
