import type { Problem } from '#shared/alarms/alarm.ts';
import { UEI } from '#shared/events/uei.ts';
import type { Events } from '../../3-events/events.ts';
import type { Context } from '../../runtime/context.ts';
import type { Finding, Health } from '../../runtime/health.ts';
import type { Alarms } from './lifecycle.ts';

/** How many looks in a row it takes to raise or clear an alarm. A check may need a moment after the start to know. */
const LOOKS = 3;

interface Parts {
  context: Context;
  health: Health;
  events: Pick<Events, 'publish'>;
  alarms: Alarms;
}

function problemOf({ name, severity, message }: Required<Finding>): Problem {
  const uei = `${UEI.engineTrouble}/${name}`;
  return { key: `engine:${name}`, kind: 'engine', uei, severity, nodeId: null, node: 'Nightjar', message };
}

/** Keeps an alarm for each of Nightjar's own troubles that could let an outage pass unnoticed. */
export class EngineAlarms {
  /** By key: for how many looks a problem has lacked its alarm, or an alarm its problem. */
  readonly #streaks = new Map<string, number>();

  constructor(private readonly parts: Parts) {
    for (const { kind, key } of parts.alarms.allStanding()) if (kind === 'engine') this.#streaks.set(key, 0);
  }

  look(): void {
    const problems = new Map(
      this.parts.health
        .troubles()
        .map(problemOf)
        .map((problem) => [problem.key, problem]),
    );
    for (const key of new Set([...problems.keys(), ...this.#streaks.keys()])) this.#follow(key, problems.get(key));
  }

  #follow(key: string, problem: Problem | undefined): void {
    const { context, events, alarms } = this.parts;
    const alarm = alarms.standing(key);
    if (!alarm && !problem) return void this.#streaks.delete(key);
    if (alarm && problem) {
      this.#streaks.set(key, 0);
      return alarm.severity === problem.severity
        ? alarms.reword(alarm, problem.message)
        : alarms.revise(alarm, problem);
    }
    const streak = (this.#streaks.get(key) ?? 0) + 1;
    this.#streaks.set(key, streak % LOOKS);
    if (streak < LOOKS) return;
    if (!problem) return alarms.recover(key, 'Nightjar no longer has this trouble.');
    context.transaction(() => {
      events.publish({ uei: problem.uei, source: 'engine', severity: problem.severity, message: problem.message });
      alarms.raise(problem);
    });
  }
}
