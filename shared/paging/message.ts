import { z } from 'zod';
import type { Alarm } from '../alarms/alarm.ts';
import { formatDuration, SECOND } from '../duration.ts';
import { severityName, severityRank, worseSeverity, type Severity } from '../events/severity.ts';
import { countOf, printable, truncate } from '../text.ts';
import type { PagingRule } from './rule.ts';

const MAX_TITLE_LENGTH = 150;
const LINES_IN_DIGEST = 50;
const NODES_IN_TITLE = 2;
export const MOST_NAMED_BEHIND = 10;
const NOTHING_BEHIND: Behind = { count: 0, chosen: [], others: [] };

export const pageKind = z.enum(['alarm', 'acknowledgement', 'recovery']);
export type PageKind = z.output<typeof pageKind>;

type AlarmFacts = Pick<Alarm, 'id' | 'key' | 'uei' | 'severity' | 'node' | 'message' | 'raisedAt' | 'clearedAt'>;

/** Plain text. The title is one short line. */
export interface Message {
  kind: PageKind | 'digest' | 'test';
  title: string;
  text: string;
  severity: Severity;
  /** One, but for a digest and a test. */
  alarms: AlarmFacts[];
  /** How many alarms are listed under it, and the first few. */
  behind?: { count: number; alarms: AlarmFacts[] };
}

/** Whether it asks for nobody's attention, as a recovery, a digest of recoveries and a test do not. */
export const isCalm = ({ kind, severity }: Message) => kind === 'recovery' || severity === 'normal';

const titleOf = (text: string) => truncate(printable(text.replace(/\s+/g, ' ').trim()), MAX_TITLE_LENGTH);
const linesOf = (...lines: (string | null | false)[]) =>
  lines
    .filter((line) => typeof line === 'string')
    .join('\n')
    .trim();

let momentFormat: Intl.DateTimeFormat | undefined;

/** With its zone, since the reader may be in another. */
export const formatMoment = (time: number) =>
  (momentFormat ??= new Intl.DateTimeFormat('en-GB', {
    weekday: 'short',
    day: 'numeric',
    month: 'short',
    hour: '2-digit',
    minute: '2-digit',
    timeZoneName: 'short',
  })).format(time);

function factsOf({ id, key, uei, severity, node, message, raisedAt, clearedAt }: Alarm): AlarmFacts {
  return { id, key, uei, severity, node, message, raisedAt, clearedAt };
}

const about = (alarm: Alarm) => ({ severity: alarm.severity, alarms: [factsOf(alarm)] });

/** The service that an alarm is about, or the node's first address. */
export interface AlarmSource {
  address?: string;
  service?: string;
}

/** Fills in the tokens of OpenNMS notifications. One that an alarm has no value for is left empty. */
function fill(template: string, alarm: Alarm, { address, service }: AlarmSource): string {
  const values = new Map(
    Object.entries({
      noticeid: alarm.id,
      nodeid: alarm.nodeId,
      nodelabel: alarm.node,
      interface: address,
      interfaceresolve: address,
      service,
      severity: severityName(alarm.severity),
      uei: alarm.uei,
      logmsg: alarm.message,
      operinstruct: alarm.instructions,
      time: formatMoment(alarm.raisedAt),
    }),
  );
  return template.replace(/%([a-z]+(?:\[[^\]%]*\])?)%/gi, (_, token: string) =>
    String(values.get(token.toLowerCase()) ?? ''),
  );
}

/** The open alarms under a root cause: how many, and the first few. */
export interface Behind {
  count: number;
  /** Those that this page's policy was chosen for. */
  chosen: Alarm[];
  others: Alarm[];
}

/** The end of a title, which names what the cause has cut off. */
function cutOffWords(named: readonly Alarm[], count: number): string {
  const nodes = named.flatMap(({ kind, node }) => (kind === 'node' && node ? node : []));
  if (nodes.length === 0) return '';
  const shown = nodes.slice(0, NODES_IN_TITLE).map((node) => truncate(node, 30));
  const more = count - (named.length - nodes.length) - shown.length;
  return ` Cut off: ${shown.join(', ')}${more > 0 ? ` and ${more} more` : ''}.`;
}

/** `origin` says which policy and step it comes from. It is as urgent as the worst alarm that it is sent for. */
export function alarmMessage(
  alarm: Alarm,
  source: AlarmSource,
  wording: Pick<PagingRule, 'subject' | 'text'>,
  origin: string,
  behind = NOTHING_BEHIND,
): Message {
  const named = [...behind.chosen, ...behind.others].slice(0, MOST_NAMED_BEHIND);
  const severity = behind.chosen.map((each) => each.severity).reduce(worseSeverity, alarm.severity);
  const text = linesOf(
    wording.text !== '' && `${fill(wording.text, alarm, source)}\n`,
    `${printable(alarm.message)}\n`,
    alarm.node &&
      `Node: ${printable(alarm.node)}${source.address && source.address !== alarm.node ? ` (${source.address})` : ''}`,
    `Severity: ${severityName(severity)}`,
    `Since: ${formatMoment(alarm.raisedAt)}`,
    alarm.instructions !== '' && `What to do: ${alarm.instructions}`,
    named.length > 0 && `\nBehind it, so far:`,
    ...named.map(({ message }) => `- ${truncate(printable(message), MAX_TITLE_LENGTH)}`),
    behind.count > named.length && `- and ${behind.count - named.length} more`,
    `\n${origin} To stop the paging, acknowledge alarm ${alarm.id} in Nightjar.`,
  );
  const ending = cutOffWords(named, behind.count);
  const opening =
    titleOf(fill(wording.subject, alarm, source)) || titleOf(`${severityName(severity)}: ${alarm.message}`);
  const title = titleOf(truncate(opening, MAX_TITLE_LENGTH - ending.length) + ending);
  const listed = behind.count > 0 && { behind: { count: behind.count, alarms: named.map(factsOf) } };
  return { kind: 'alarm', title, text, ...about(alarm), severity, ...listed };
}

/** For an alarm that has cleared or, failing that, been acknowledged. */
export function followUpMessage(alarm: Alarm): Message {
  if (alarm.clearedAt === null) {
    const text = `Alarm ${alarm.id} has been acknowledged.`;
    return { kind: 'acknowledgement', title: titleOf(`Acknowledged: ${alarm.message}`), text, ...about(alarm) };
  }
  const lasted = formatDuration(Math.round((alarm.clearedAt - alarm.raisedAt) / SECOND) * SECOND);
  const seenToEnd = alarm.recoveredAt !== null;
  const text = linesOf(
    `Alarm ${alarm.id} cleared on ${formatMoment(alarm.clearedAt)}, after ${lasted}.`,
    !seenToEnd && 'The problem was not seen to end.',
    `\nIt was: ${printable(alarm.message)}`,
  );
  return {
    kind: 'recovery',
    title: titleOf(`${seenToEnd ? 'Resolved' : 'Cleared'}: ${alarm.message}`),
    text,
    ...about(alarm),
  };
}

/** Many messages as one: alarms before recoveries, the worst first. */
export function digestOf(messages: readonly Message[]): Message {
  const weight = ({ kind, severity }: Message) => (kind === 'alarm' ? severityRank(severity) : 0);
  const sorted = [...messages].sort((a, b) => weight(b) - weight(a));
  const raised = sorted.filter(({ kind }) => kind === 'alarm');
  const counts = [
    raised.length > 0 && countOf(raised.length, 'alarm'),
    raised.length < sorted.length && `${sorted.length - raised.length} cleared`,
  ];
  const text = linesOf(
    ...sorted.slice(0, LINES_IN_DIGEST).map(({ title }) => title),
    sorted.length > LINES_IN_DIGEST &&
      `… and ${sorted.length - LINES_IN_DIGEST} more. Nightjar's Alarms screen has them all.`,
  );
  return {
    kind: 'digest',
    title: titleOf(`${counts.filter(Boolean).join(', ')}. ${sorted[0]?.title ?? ''}`),
    text,
    severity: raised[0]?.severity ?? 'normal',
    alarms: sorted.flatMap(({ alarms }) => alarms),
  };
}

export const testMessage = (channelName: string): Message => ({
  kind: 'test',
  title: 'A test from Nightjar',
  text: `Pages that are sent through "${channelName}" arrive here. Nothing is wrong.`,
  severity: 'normal',
  alarms: [],
});
