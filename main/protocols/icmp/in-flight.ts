export const SEQUENCE_NUMBERS = 0x10000;

/**
 * The echoes that await an answer, by sequence number. Not a Map: the tables that a busy one outgrows stay in V8's old
 * heap, and keep every poll that they held from being collected young.
 */
export class InFlight<Echo extends { readonly serial: number }> {
  size = 0;
  readonly #bySequence = new Array<Echo | undefined>(SEQUENCE_NUMBERS);
  /** Those that were added since the list was last read, or were in flight then. */
  #serials: number[] = [];

  get(sequence: number): Echo | undefined {
    return this.#bySequence[sequence];
  }

  add(echo: Echo): void {
    this.#bySequence[echo.serial % SEQUENCE_NUMBERS] = echo;
    this.#serials.push(echo.serial);
    this.size++;
  }

  delete(echo: Echo): void {
    this.#bySequence[echo.serial % SEQUENCE_NUMBERS] = undefined;
    if (--this.size === 0) this.#serials = [];
  }

  list(): Echo[] {
    const echoes: Echo[] = [];
    for (const serial of this.#serials) {
      const echo = this.get(serial % SEQUENCE_NUMBERS);
      if (echo?.serial === serial) echoes.push(echo);
    }
    if (echoes.length < this.#serials.length) this.#serials = echoes.map(({ serial }) => serial);
    return echoes;
  }
}
