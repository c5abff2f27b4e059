/** Something that can go wrong with Nightjar itself. */
export interface HealthCheck {
  /** Tells it from the others, also after a restart. */
  name: string;
  /** What is wrong now, with its fix, or null. It is asked every second, so it must be quick. */
  problem(): string | null;
  /** The severity of the alarm that the problem raises, and so pages for. Without one it is only shown. */
  severity?: 'minor' | 'major' | 'critical';
}

/** The engine's own health, as its features report it. */
export class Health {
  readonly checks: HealthCheck[] = [];

  watch(...checks: HealthCheck[]): void {
    this.checks.push(...checks);
  }

  problems(): string[] {
    return this.checks.flatMap((check) => check.problem() ?? []);
  }
}
