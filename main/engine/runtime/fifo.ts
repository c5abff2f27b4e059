interface Entry<Value> {
  value: Value;
  ahead?: Entry<Value>;
  behind?: Entry<Value>;
}

/** A first-in-first-out list that anyone can leave in constant time. */
export class Fifo<Value> {
  length = 0;
  #first: Entry<Value> | undefined;
  #last: Entry<Value> | undefined;

  get first(): Value | undefined {
    return this.#first?.value;
  }

  /** Returns the way to leave early, which may be called only while still in the list. */
  join(value: Value): () => void {
    const entry: Entry<Value> = { value, ahead: this.#last };
    if (this.#last) this.#last.behind = entry;
    else this.#first = entry;
    this.#last = entry;
    this.length++;
    return () => this.#remove(entry);
  }

  next(): Value | undefined {
    const entry = this.#first;
    if (entry) this.#remove(entry);
    return entry?.value;
  }

  #remove(entry: Entry<Value>): void {
    const { ahead, behind } = entry;
    // Whoever still holds this entry must not keep all the later ones from being collected.
    entry.ahead = entry.behind = undefined;
    if (ahead) ahead.behind = behind;
    else this.#first = behind;
    if (behind) behind.ahead = ahead;
    else this.#last = ahead;
    this.length--;
  }
}
