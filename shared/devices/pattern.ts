import { RE2JS } from 're2js';

const MAX_KEPT = 5000;
const compiled = new Map<string, RE2JS>();

/** A profile's pattern, in any letter case. RE2 runs it, so none can backtrack. Throws where it is no pattern. */
export function patternOf(source: string): RE2JS {
  let pattern = compiled.get(source);
  if (!pattern) {
    if (compiled.size >= MAX_KEPT) compiled.clear();
    compiled.set(source, (pattern = RE2JS.compile(source, RE2JS.CASE_INSENSITIVE)));
  }
  return pattern;
}

/** The first match, and then its groups. */
export function groupsOf(source: string, text: string): (string | null)[] | null {
  const matcher = patternOf(source).matcher(text);
  return matcher.find() ? Array.from({ length: matcher.groupCount() + 1 }, (_, at) => matcher.group(at)) : null;
}

/** The first group that took part in the match, else the whole match. */
export function extract(source: string, text: string): string | null {
  const [whole = null, ...groups] = groupsOf(source, text) ?? [];
  return groups.find((group) => group !== null) ?? whole;
}
