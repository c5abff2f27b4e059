import { addWarning, isFull, type Tolerance, type Warning } from './tolerances.ts';

/** A file's text, with the means to warn about a place in it. */
export class Source {
  /** Those of the module that is being read. */
  warnings: Warning[] = [];
  #line = 1;
  #lineStart = 0;
  #lineEnd: number;

  constructor(readonly text: string) {
    this.#lineEnd = this.endOfLine(0);
  }

  endOfLine(offset: number): number {
    const end = this.text.indexOf('\n', offset);
    return end < 0 ? this.text.length : end;
  }

  /** Counts from the last place asked for, which is nearly always just above. */
  lineAt(offset: number): number {
    while (offset < this.#lineStart) {
      this.#lineEnd = this.#lineStart - 1;
      this.#lineStart = this.#lineEnd === 0 ? 0 : this.text.lastIndexOf('\n', this.#lineEnd - 1) + 1;
      this.#line--;
    }
    while (offset > this.#lineEnd) {
      this.#lineStart = this.#lineEnd + 1;
      this.#lineEnd = this.endOfLine(this.#lineStart);
      this.#line++;
    }
    return this.#line;
  }

  /** Whether a sticky pattern matches at an offset. */
  matches(pattern: RegExp, offset: number): boolean {
    pattern.lastIndex = offset;
    return pattern.test(this.text);
  }

  warn(kind: Tolerance, offset: number, subject?: string): void {
    if (!isFull(this.warnings)) addWarning(this.warnings, kind, this.lineAt(offset), subject);
  }
}
