import { canonicalAddress } from '#shared/address.ts';
import { invalid } from '#shared/errors.ts';
import { alarmTypes, parameterEncodings, parameterTypes } from '#shared/events/event.ts';
import type { AlarmData, EventDraft, EventParameter, StoredEvent, TrapFacts } from '#shared/events/event.ts';
import { base64ToBytes, textToBase64 } from '#shared/events/parameters.ts';
import { parseSeverity, severityName } from '#shared/events/severity.ts';
import { withoutLeadingDot } from '#shared/events/subject.ts';
import { UEI } from '#shared/events/uei.ts';
import { truncate } from '#shared/text.ts';
import { trapOidOf } from '../traps/trap.ts';
import type { XmlElement } from './read.ts';
import { element, isWritableInXml, optionalElement, writeXml, type XmlNode } from './write.ts';

const NAMESPACE = 'http://xmlns.opennms.org/xsd/event';
const MAX_NAME_LENGTH = 256;

function oneOf<Word extends string>(words: readonly Word[], value: XmlElement, attribute: string): Word | undefined {
  const given = value.attributes[attribute]?.trim();
  const word = words.find((candidate) => candidate.toLowerCase() === given?.toLowerCase());
  if (word || !given) return word;
  throw invalid(
    `Line ${value.line}: "${truncate(given, 40)}" is not a parameter ${attribute}. Use ${words.join(', ')}.`,
  );
}

function readParameter(parm: XmlElement): EventParameter {
  const name = parm.textOf('parmName') ?? '';
  const value = parm.child('value');
  if (!value) return { name, type: 'string', encoding: 'text', value: '' };
  const encoding = oneOf(parameterEncodings, value, 'encoding') ?? 'text';
  if (encoding === 'base64' && !base64ToBytes(value.rawText)) {
    throw invalid(`Line ${value.line}: the value of "${truncate(name, 100)}" is not base64.`);
  }
  return { name, type: oneOf(parameterTypes, value, 'type') ?? 'string', encoding, value: value.rawText };
}

/** ISO 8601, or `Tuesday, 12 April 2011 18:05:00 o'clock GMT` as older senders write it. */
function readTime(text = ''): number | undefined {
  const time = /\d{4}/.test(text) ? Date.parse(text.replace(" o'clock", '')) : NaN;
  return Number.isNaN(time) ? undefined : time;
}

function wholeNumber(parent: XmlElement, name: string): number | undefined {
  const text = parent.textOf(name) ?? '';
  return /^\d{1,15}$/.test(text) ? Number(text) : undefined;
}

function readTrap(snmp: XmlElement): TrapFacts {
  const identity = {
    enterprise: withoutLeadingDot(snmp.textOf('id') ?? ''),
    generic: wholeNumber(snmp, 'generic') ?? 6,
    specific: wholeNumber(snmp, 'specific') ?? 0,
  };
  const digit = /[13]/.exec(snmp.textOf('version') ?? '')?.[0];
  return {
    version: digit === '1' ? 'v1' : digit === '3' ? 'v3' : 'v2c',
    oid: withoutLeadingDot(snmp.textOf('trapOID') ?? trapOidOf(identity)),
    ...identity,
    uptimeTicks: wholeNumber(snmp, 'time-stamp') ?? 0,
  };
}

function readAlarmData({ attributes }: XmlElement): AlarmData | undefined {
  const type = alarmTypes[Number(attributes['alarm-type']) - 1];
  const reductionKey = attributes['reduction-key'];
  return type && reductionKey ? { type, reductionKey, clearKey: attributes['clear-key'] || null } : undefined;
}

function readEvent(event: XmlElement): EventDraft {
  const name = (tag: string) => event.textOf(tag)?.slice(0, MAX_NAME_LENGTH);
  const [snmp, alarm] = [event.child('snmp'), event.child('alarm-data')];
  return {
    uei: name('uei') ?? UEI.defaultEvent,
    source: name('source') ?? 'unknown',
    time: readTime(name('time')),
    nodeId: wholeNumber(event, 'nodeid'),
    sender: name('host'),
    address: canonicalAddress(name('interface') ?? ''),
    service: name('service'),
    ifIndex: wholeNumber(event, 'ifIndex'),
    severity: parseSeverity(name('severity') ?? ''),
    message: event.textOf('logmsg'),
    description: event.textOf('descr'),
    instructions: event.textOf('operinstruct'),
    parameters: event.all('parms', 'parm').map(readParameter),
    trap: snmp && readTrap(snmp),
    alarm: alarm && readAlarmData(alarm),
  };
}

/** The events of an OpenNMS `log` document, or of a bare `events` or `event`. Their parts may come in any order. */
export function readEventLog(root: XmlElement): EventDraft[] {
  if (root.name === 'event') return [readEvent(root)];
  if (root.name === 'log') return root.all('events', 'event').map(readEvent);
  const isDefinitions = root.all('event', 'event-label').length > 0;
  if (root.name === 'events' && !isDefinitions) return root.all('event').map(readEvent);
  const found = isDefinitions ? 'event definitions' : `<${truncate(root.name, 40)}>`;
  throw invalid(`The document holds ${found}, and not an OpenNMS <log> of events.`);
}

/** Text that XML cannot hold goes as base64, so that none of it is lost. */
function writeParameter({ name, type, encoding, value }: EventParameter): XmlNode {
  const written = isWritableInXml(value)
    ? element('value', value, { type, encoding })
    : element('value', textToBase64(value), { type, encoding: 'base64' });
  return element('parm', [element('parmName', name), written]);
}

const writeTrap = (trap: TrapFacts) =>
  element('snmp', [
    element('id', `.${trap.enterprise}`),
    element('trapOID', `.${trap.oid}`),
    element('version', trap.version),
    element('specific', trap.specific),
    element('generic', trap.generic),
    element('time-stamp', trap.uptimeTicks),
  ]);

const writeEvent = (event: StoredEvent) =>
  element('event', [
    element('uei', event.uei),
    element('source', event.source),
    optionalElement('nodeid', event.nodeId),
    element('time', new Date(event.time).toISOString()),
    optionalElement('host', event.sender),
    optionalElement('interface', event.address),
    optionalElement('service', event.service),
    event.trap && writeTrap(event.trap),
    event.parameters.length > 0 && element('parms', event.parameters.map(writeParameter)),
    optionalElement('descr', event.description),
    element('logmsg', event.message, { dest: 'logndisplay' }),
    element('severity', severityName(event.severity)),
    optionalElement('operinstruct', event.instructions),
    optionalElement('ifIndex', event.ifIndex),
  ]);

export const writeEventLog = (events: readonly StoredEvent[]) =>
  writeXml(element('log', [element('events', events.map(writeEvent))], { xmlns: NAMESPACE }));
