/** OpenNMS's filter rules, which choose nodes: `IPADDR IPLIKE 10.*.*.* & (isHTTP | catincWeb)`. */
import { RE2JS } from 're2js';
import type { SystemFacts } from '../api/inventory.ts';
import type { Identity } from '../devices/identity.ts';
import { invalid, messageOf } from '../errors.ts';
import { parseIpLike } from './iplike.ts';

export const MAX_RULE_LENGTH = 10_000;
const MAX_DEPTH = 50;

export interface RuleNode {
  id: number;
  label: string;
  tags: readonly string[];
  system: SystemFacts | null;
  muted?: boolean;
  identity?: Readonly<Identity>;
  interfaces: readonly { address: string; hostname: string | null; managed: boolean }[];
  services: readonly { address: string; name: string }[];
}

/** A rule is tried on each service of a node, and on each monitored address that has none. */
export interface RuleRow {
  node: RuleNode;
  address: string;
  service: string | null;
}

export type Rule = (row: RuleRow) => boolean;

type Field = (row: RuleRow) => string | null | undefined;

const fields: Record<string, Field> = {
  ipAddr: ({ address }) => address,
  ipHostname: ({ node, address }) => node.interfaces.find((own) => own.address === address)?.hostname,
  serviceName: ({ service }) => service,
  nodeId: ({ node }) => String(node.id),
  nodeLabel: ({ node }) => node.label,
  nodeSysName: ({ node }) => node.system?.name,
  nodeSysDescription: ({ node }) => node.system?.description,
  nodeSysLocation: ({ node }) => node.system?.location,
  nodeSysContact: ({ node }) => node.system?.contact,
  nodeSysOID: ({ node }) => node.system?.objectId && `.${node.system.objectId}`,
  nodeRole: ({ node }) => node.identity?.role,
  nodeVendor: ({ node }) => node.identity?.vendor,
  nodeOs: ({ node }) => node.identity?.os,
  nodeModel: ({ node }) => node.identity?.model,
  nodeVersion: ({ node }) => node.identity?.version,
  nodeSerial: ({ node }) => node.identity?.serial,
  nodeMac: ({ node }) => node.identity?.mac,
};

const same = (a: string, b: string) => a.toLowerCase() === b.toLowerCase();
const not =
  (rule: Rule): Rule =>
  (row) =>
    !rule(row);

/** A search in linear time, so that no pattern can stall the engine. */
export function searchFor(pattern: string, flags = 0): (text: string) => boolean {
  try {
    const compiled = RE2JS.compile(pattern, flags);
    return (text) => compiled.matcher(text).find();
  } catch (error) {
    throw invalid(`"${pattern}" is not a pattern that can be used: ${messageOf(error)}`);
  }
}

function like(pattern: string): (text: string) => boolean {
  const pieces = [...pattern].map((character) => ({ '%': '.*', _: '.' })[character] ?? RE2JS.quote(character));
  return searchFor(`^${pieces.join('')}$`, RE2JS.CASE_INSENSITIVE | RE2JS.DOTALL);
}

class Parser {
  readonly #tokens: { text: string; at: number }[];
  #next = 0;

  constructor(private readonly source: string) {
    const token = /'[^']*'|"[^"]*"|==|!=|<>|&&|\|\||[\p{L}\p{N}_*][\p{L}\p{N}_*.:-]*|\S/gu;
    this.#tokens = Array.from(source.matchAll(token), (match) => ({ text: match[0], at: match.index }));
  }

  whole(): Rule {
    if (this.#tokens.length === 0) return () => true;
    const rule = this.#either(0);
    if (this.#next < this.#tokens.length) throw this.#expected('"&", "|" or the end');
    return rule;
  }

  #either(depth: number): Rule {
    const choices = [this.#both(depth)];
    while (this.#takes('|', '||', 'or')) choices.push(this.#both(depth));
    return (row) => choices.some((rule) => rule(row));
  }

  #both(depth: number): Rule {
    const parts = [this.#term(depth)];
    while (this.#takes('&', '&&', 'and')) parts.push(this.#term(depth));
    return (row) => parts.every((rule) => rule(row));
  }

  #term(depth: number): Rule {
    if (depth > MAX_DEPTH) throw invalid(`The rule is nested more than ${MAX_DEPTH} deep.`);
    if (this.#takes('!', 'not')) return not(this.#term(depth + 1));
    if (this.#takes('(')) {
      const inner = this.#either(depth + 1);
      this.#demand(')');
      return inner;
    }
    const field = Object.entries(fields).find(([name]) => this.#takes(name))?.[1];
    if (field) return this.#comparison(field);

    const [, prefix = '', name = ''] = /^(catinc|notis|is)(.+)/i.exec(this.#tokens[this.#next]?.text ?? '') ?? [];
    if (!prefix) throw this.#expected(`isSERVICE, catincTAG or one of ${Object.keys(fields).join(', ')}`);
    this.#next++;
    if (same(prefix, 'catinc')) return ({ node }) => node.tags.some((tag) => same(tag, name));
    const serves: Rule = ({ node, address }) =>
      node.services.some((own) => own.address === address && same(own.name, name));
    return same(prefix, 'is') ? serves : not(serves);
  }

  #comparison(field: Field): Rule {
    if (this.#takes('is')) {
      const wanted = this.#takes('not');
      this.#demand('null');
      return (row) => Boolean(field(row)) === wanted;
    }
    const negated = this.#takes('not');
    const test = this.#test(field);
    // As in SQL, a missing value passes no comparison, whichever way round.
    return (row) => {
      const value = field(row);
      return typeof value === 'string' && test(value) !== negated;
    };
  }

  #test(field: Field): (value: string) => boolean {
    if (this.#takes('like', 'ilike')) return like(this.#value());
    if (this.#takes('~')) return searchFor(this.#value());
    if (field === fields.ipAddr && this.#takes('iplike')) return parseIpLike(this.#pattern());
    if (this.#takes('in')) {
      this.#demand('(');
      const choices = [this.#value()];
      while (this.#takes(',')) choices.push(this.#value());
      this.#demand(')');
      return (value) => choices.some((choice) => same(choice, value));
    }
    const equal = this.#takes('==', '=');
    if (!equal && !this.#takes('!=', '<>')) throw this.#expected('==, !=, LIKE, IN, IS, ~ or, after ipAddr, IPLIKE');
    const wanted = this.#value();
    return (value) => same(value, wanted) === equal;
  }

  #pattern(): string {
    const pieces = [this.#value()];
    while (this.#takes(',')) pieces.push(this.#value());
    return pieces.join(',');
  }

  #value(): string {
    const text = this.#tokens[this.#next]?.text ?? '';
    const quoted = /^(['"]).*\1$/s.test(text);
    if (!quoted && !/^[\p{L}\p{N}_*]/u.test(text)) throw this.#expected('a value');
    this.#next++;
    return quoted ? text.slice(1, -1) : text;
  }

  #takes(...spellings: string[]): boolean {
    const found = spellings.some((spelling) => same(spelling, this.#tokens[this.#next]?.text ?? ''));
    if (found) this.#next++;
    return found;
  }

  #demand(spelling: string): void {
    if (!this.#takes(spelling)) throw this.#expected(`"${spelling}"`);
  }

  #expected(what: string): Error {
    const token = this.#tokens[this.#next];
    const where = token
      ? `has "${token.text}" at character ${token.at + 1}`
      : `ends after character ${this.source.trimEnd().length}`;
    return invalid(`The rule ${where}, where it needs ${what}.`);
  }
}

/** An empty rule matches everything. */
export function parseRule(text: string): Rule {
  if (text.length > MAX_RULE_LENGTH) throw invalid(`A rule is at most ${MAX_RULE_LENGTH} characters long.`);
  return new Parser(text).whole();
}

export function matchesNode(rule: Rule, node: RuleNode): boolean {
  if (node.services.some(({ address, name }) => rule({ node, address, service: name }))) return true;
  const isBare = (address: string) => !node.services.some((service) => service.address === address);
  return node.interfaces.some(
    ({ address, managed }) => managed && isBare(address) && rule({ node, address, service: null }),
  );
}
