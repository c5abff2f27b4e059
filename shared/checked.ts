import type { z } from 'zod';
import { invalid } from './errors.ts';

/** Puts a schema's first complaint into words. `path` is empty where it is about the whole value. */
type Explain = (path: string, complaint: string) => string;

const plainly: Explain = (path, complaint) => (path ? `${path}: ${complaint}` : complaint);

/** For what does not come through the gate, such as a file's items. Throws `invalid`. */
export function checked<Schema extends z.ZodType>(schema: Schema, value: unknown, explain = plainly): z.output<Schema> {
  const { data, error } = schema.safeParse(value);
  if (!error) return data;
  const [{ path = [], message = '' } = {}] = error.issues;
  throw invalid(explain(path.join('.'), message));
}
