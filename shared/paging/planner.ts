import type { Policy, Target } from './policy.ts';

/** Somewhere that a page can go. `address` is empty for a channel that has only one audience. */
export interface Recipient {
  name: string;
  channelId: number;
  address: string;
}

const skipReasons = {
  'off-duty': 'is off duty',
  'nobody-on-call': 'has nobody on call',
  'no-members': 'has no members',
  'no-contact': 'has no e-mail address',
  'no-mail-server': 'cannot be mailed, as there is no e-mail channel',
  'channel-failing': 'is passed over, as pages do not get through its channel',
};

export interface Skip {
  name: string;
  why: keyof typeof skipReasons;
}

export const explainSkip = ({ name, why }: Skip) => `${name} ${skipReasons[why]}.`;

export interface Directory {
  /** Whom a target stands for at a time, and who of them cannot be paged then. */
  resolve(target: Target, time: number): (Recipient | Skip)[];
  /** The first time after this at which the target has a recipient, or null if none is in sight. */
  nextReachable(target: Target, time: number): number | null;
}

/** One that also knows which channels fail. */
export interface FallbackDirectory extends Directory {
  isFailing(channelId: number): boolean;
  /** Somebody, anybody, whom a channel that works can reach. */
  spare(time: number): Recipient | undefined;
}

/** Both count from 0. A round is one pass through the steps. */
export interface Position {
  round: number;
  step: number;
}

export interface StepTaken extends Position {
  recipients: Recipient[];
  skipped: Skip[];
}

export type Next =
  | (Position & { why: 'next-step' | 'repeat'; at: number })
  | (Position & { why: 'nobody-on-duty'; at: number | null })
  | { why: 'finished' };

interface Turn {
  taken: StepTaken[];
  next: Next;
}

type Plan = Pick<Policy, 'steps' | 'repeat'>;

export const firstStep = ({ steps }: Plan, time: number) => ({
  why: 'next-step' as const,
  round: 0,
  step: 0,
  at: time + (steps[0]?.delayMs ?? 0),
});

function resolveAll(targets: Target[], time: number, directory: Directory): Omit<StepTaken, keyof Position> {
  const recipients = new Map<string, Recipient>();
  const skipped = new Map<string, Skip>();
  for (const found of targets.flatMap((target) => directory.resolve(target, time))) {
    if ('why' in found) skipped.set(explainSkip(found), found);
    else recipients.set(`${found.channelId} ${found.address}`, found);
  }
  return { recipients: [...recipients.values()], skipped: [...skipped.values()] };
}

function afterRound({ repeat }: Plan, round: number, time: number): Next {
  if (!repeat || round >= (repeat.times ?? Infinity)) return { why: 'finished' };
  return { why: 'repeat', round: round + 1, step: 0, at: time + repeat.afterMs };
}

/** Takes the step that is due, and those after it until one finds somebody. */
export function takeTurn(plan: Plan, { round, step: due }: Position, time: number, directory: Directory): Turn {
  const taken: StepTaken[] = [];
  for (const [step, { targets }] of plan.steps.entries()) {
    if (step < due) continue;
    const found = resolveAll(targets, time, directory);
    taken.push({ round, step, ...found });
    if (found.recipients.length === 0) continue;
    const following = plan.steps[step + 1];
    if (!following) return { taken, next: afterRound(plan, round, time) };
    return { taken, next: { why: 'next-step', round, step: step + 1, at: time + following.delayMs } };
  }
  // A turn starts past the first step only if an earlier one has paged somebody.
  if (due > 0) return { taken, next: afterRound(plan, round, time) };
  const chances = plan.steps.flatMap(({ targets }) =>
    targets.flatMap((target) => directory.nextReachable(target, time) ?? []),
  );
  return {
    taken,
    next: { why: 'nobody-on-duty', round, step: 0, at: chances.length > 0 ? Math.min(...chances) : null },
  };
}

/**
 * As `takeTurn`, for news of Nightjar's own trouble, which must not wait on a channel that fails. If that leaves the
 * policy nobody, a spare recipient stands in, and with none the failing channel is still the best hope.
 */
export function takeTurnAvoiding(plan: Plan, position: Position, time: number, directory: FallbackDirectory): Turn {
  const replacing = (standIns: Recipient[]): Directory => ({
    resolve: (target, at) =>
      directory
        .resolve(target, at)
        .flatMap<Recipient | Skip>((found) =>
          'why' in found || !directory.isFailing(found.channelId)
            ? found
            : [{ name: found.name, why: 'channel-failing' }, ...standIns],
        ),
    nextReachable: (target, at) => directory.nextReachable(target, at),
  });
  const turn = takeTurn(plan, position, time, replacing([]));
  if (turn.next.why !== 'nobody-on-duty') return turn;
  const spare = directory.spare(time);
  return takeTurn(plan, position, time, spare ? replacing([spare]) : directory);
}

/** The turns of the first round for an alarm that is raised at a time and that nobody answers. */
export function forecast(plan: Plan, raisedAt: number, directory: Directory): (Turn & { at: number })[] {
  const turns: (Turn & { at: number })[] = [];
  let next: Next = firstStep(plan, raisedAt);
  // Each turn uses up a step, but for one that waits.
  while (next.why !== 'finished' && next.why !== 'repeat' && next.at !== null && turns.length <= plan.steps.length) {
    const turn = takeTurn(plan, next, next.at, directory);
    turns.push({ ...turn, at: next.at });
    next = turn.next;
  }
  return turns;
}
