/** Something that can go wrong with Nightjar itself. */
export interface HealthCheck {
  /** Tells it from the others, also after a restart. */
  name: string;
  /** What is wrong now, with its fix, or null. It is asked every second, so it must be quick. */
  problem(): string | null;
  /** The severity of the alarm that the problem raises, and so pages for. Without one it is only shown. */
  severity?: 'minor' | 'major' | 'critical';
}

export type Finding = Omit<HealthCheck, 'problem'> & { message: string };

/** The engine's own health, as its features report it. */
export class Health {
  readonly #sources: (() => Finding[])[] = [];

  watch(...checks: HealthCheck[]): void {
    this.watchAll(() =>
      checks.flatMap((check) => {
        const message = check.problem();
        return message ? { name: check.name, severity: check.severity, message } : [];
      }),
    );
  }

  /** For things that come and go, each of which can have a problem. */
  watchAll(find: () => Finding[]): void {
    this.#sources.push(find);
  }

  problems(): string[] {
    return this.#findings().map(({ message }) => message);
  }

  /** The problems that could let an outage pass unnoticed. */
  troubles(): Required<Finding>[] {
    return this.#findings().flatMap(({ severity, ...finding }) => (severity ? { ...finding, severity } : []));
  }

  #findings(): Finding[] {
    return this.#sources.flatMap((find) => find());
  }
}
