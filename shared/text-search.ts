export const wordsOf = (text: string) => text.toLowerCase().split(/\s+/).filter(Boolean);

/** Each way to cut the words in two, and each of those the other way round. */
export function cutsOf(text: string): [string, string][] {
  const words = wordsOf(text);
  return words.slice(1).flatMap((_, index): [string, string][] => {
    const [start, end] = [words.slice(0, index + 1).join(' '), words.slice(index + 1).join(' ')];
    return [
      [start, end],
      [end, start],
    ];
  });
}

/** The items whose text holds every word typed, best first: the whole name, its start, within it, then the rest. */
export function bestMatches<Item>(
  items: readonly Item[],
  typed: string,
  textsOf: (item: Item) => readonly string[],
  limit = Infinity,
): Item[] {
  const words = wordsOf(typed);
  if (words.length === 0) return items.slice(0, limit);
  const phrase = words.join(' ');
  const ranks: Item[][] = [[], [], [], []];
  for (const item of items) {
    const texts = textsOf(item).map((text) => text.toLowerCase());
    if (!words.every((word) => texts.some((text) => text.includes(word)))) continue;
    const name = texts[0] ?? '';
    const rank = texts.includes(phrase) ? 0 : name.startsWith(phrase) ? 1 : name.includes(phrase) ? 2 : 3;
    ranks[rank]?.push(item);
  }
  return ranks.flat().slice(0, limit);
}

/** Text that sorts as people expect: without regard to case, and `sw9` before `sw10`. It suits OIDs too. */
export function naturalKey(text: string): string {
  return text
    .toLowerCase()
    .replace(/0*(\d+)/g, (_, digits: string) => `0${String.fromCharCode(digits.length)}${digits}`);
}

/** Tests whether a lower-case text holds every word typed and none written `-word`. Undefined if nothing is typed. */
export function filterOf(typed: string): ((text: string) => boolean) | undefined {
  const terms = wordsOf(typed).map((word) => ({ wanted: !/^-./.test(word), word: word.replace(/^-(?=.)/, '') }));
  return terms.length > 0 ? (text) => terms.every(({ word, wanted }) => text.includes(word) === wanted) : undefined;
}
