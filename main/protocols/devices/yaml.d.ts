/** The part of js-yaml that is used. */
declare module 'js-yaml' {
  export interface State {
    line: number;
    result: unknown;
  }
  export const CORE_SCHEMA: unknown;
  export function load(
    text: string,
    options: { schema: unknown; listener?(event: 'open' | 'close', state: State): void },
  ): unknown;
  export class YAMLException extends Error {
    reason: string;
    mark?: { line: number };
  }
}

/** The file's text. */
declare module '*.yaml?raw' {
  const text: string;
  export default text;
}
