import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { TrapAuthenticator } from '#protocols/traps/authenticator.ts';
import { readBluebird } from '#protocols/xml/bluebird.ts';
import { readEventLog, writeEventLog } from '#protocols/xml/events.ts';
import { readXml } from '#protocols/xml/read.ts';
import { element, writeXml } from '#protocols/xml/write.ts';
import { parameterTypes } from '#shared/events/event.ts';
import { parameterOfVarbind, plainValue, snmpValueOf } from '#shared/events/parameters.ts';
import { trapDatagram } from '#lab/traps.ts';

const seeded = { seed: 5817, numRuns: 200 };
const anyText = fc.string({
  unit: fc.oneof(fc.constantFrom(...' \t\r\n<>&"\'', ']]>'), fc.string({ unit: 'grapheme', maxLength: 1 })),
});
const throughXml = (parameters) =>
  readEventLog(
    readXml(
      Buffer.from(writeEventLog([{ uei: 'u', source: 's', time: 0, severity: 'minor', message: 'm', parameters }])),
    ),
  )[0].parameters;

describe('XML', () => {
  it('goes by local names', () => {
    const root = readXml('\n <?xml version="1.0"?><a:r xmlns:a="urn:a" a:k="1"><a:c> x<![CDATA[<y>]]> </a:c></a:r>');
    expect([root.name, root.namespace, { ...root.attributes }, root.textOf('c')]).toEqual([
      'r',
      'urn:a',
      { k: '1' },
      'x<y>',
    ]);
  });

  it.each([
    ['UTF-16', Buffer.from('\ufeff<?xml version="1.0" encoding="UTF-16"?><r>Büro</r>', 'utf16le')],
    ['Latin-1', Buffer.from('<?xml version="1.0" encoding="ISO-8859-1"?><r>Büro</r>', 'latin1')],
  ])('reads %s', (_, bytes) => expect(readXml(bytes).text).toBe('Büro'));

  it.each([
    ['<!DOCTYPE r [<!ENTITY e "x">]><r>&e;</r>', /Line 1, column \d+: a DTD is not accepted/],
    ['\n<r>\n<a></r>', /Line 3, column 7: the XML is malformed/],
    ['<r>', /unclosed tag/],
    ['<a>'.repeat(100), /nested more than 64 deep/],
    [' ', /empty/],
  ])('refuses %j', (text, why) => expect(() => readXml(text)).toThrow(why));

  it('keeps to the limits that it is given', () => {
    expect(() => readXml('<r>123456</r>', { bytes: 10 })).toThrow(/limit of 10 bytes/);
    expect(() => readXml('<r><a/><a/></r>', { elements: 2 })).toThrow(/more than 2 elements/);
  });

  it('reads back the text and attributes that it wrote', () => {
    const roundTrip = (text) => {
      const root = readXml(Buffer.from(writeXml(element('r', text, { a: text }))));
      expect([root.rawText, root.attributes.a]).toEqual([text, text]);
    };
    fc.assert(fc.property(anyText, roundTrip), seeded);
  });
});

describe('event parameters', () => {
  it('survive XML exactly, whatever their type and encoding', () => {
    const common = { name: fc.stringMatching(/^[\w.<&]{1,12}$/), type: fc.constantFrom(...parameterTypes) };
    const parameter = fc.oneof(
      fc.record({ ...common, encoding: fc.constant('text'), value: anyText }),
      fc.record({ ...common, encoding: fc.constant('base64'), value: fc.base64String() }),
    );
    fc.assert(
      fc.property(fc.array(parameter), (all) => void expect(throughXml(all)).toEqual(all)),
      seeded,
    );
  });

  it("keep every byte of a trap's strings", () => {
    const roundTrip = (bytes) => {
      const value = { type: 'OctetString', value: Buffer.from(bytes).toString('hex') };
      expect(snmpValueOf(throughXml([parameterOfVarbind({ oid: '1.3', ...value })])[0])).toEqual(value);
    };
    fc.assert(fc.property(fc.uint8Array(), roundTrip), {
      ...seeded,
      examples: [[Uint8Array.of(0xef, 0xbb, 0xbf, 65, 13)]],
    });
  });

  it('go as base64 where XML cannot hold their text', () => {
    const [parameter] = throughXml([{ name: 'n', type: 'string', encoding: 'text', value: 'a\0b' }]);
    expect(parameter).toMatchObject({ encoding: 'base64', value: 'YQBi' });
  });

  it.each([
    ['Int32', '/w==', '-1'],
    ['Counter64', 'AP//////////', '18446744073709551615'],
    ['IpAddress', 'wAACAQ==', '192.0.2.1'],
    ['string', 'aGk=', 'hi'],
    ['Opaque', 'AAE=', '0x0001'],
  ])('of type %s are read from base64', (type, value, plain) => {
    expect(plainValue({ name: '', type, encoding: 'base64', value })).toBe(plain);
  });

  it.each([
    ['type="float"', /"float" is not a parameter type/],
    ['encoding="base64"', /the value of "n" is not base64/],
  ])('with %s are refused', (attribute, why) => {
    const xml = `<event><parms><parm><parmName>n</parmName><value ${attribute}>1.5</value></parm></parms></event>`;
    expect(() => readEventLog(readXml(xml))).toThrow(why);
  });
});

describe('Bluebird', () => {
  const read = (body, namespace = 'http://schemas.xmlsoap.org/soap/envelope/') =>
    readBluebird(
      readXml(`<s:Envelope xmlns:s="${namespace}" xmlns="urn:any"><s:Header/><s:Body>${body}</s:Body></s:Envelope>`),
    );
  const address = (text) => `<IPv4Address>${text}</IPv4Address>`;

  it('skips an unknown element with all that it holds', () => {
    const body = `<NewAddress><Old>${address('192.0.2.9')}</Old>${address(' 192.0.2.1 ')}</NewAddress>`;
    expect(read(body).newAddresses).toEqual(['192.0.2.1']);
  });

  it('names what is wrong', () => {
    expect(() => read(`<NewAddress>${address('192.0.2.1')}</NewAddress>`, 'urn:other')).toThrow(
      /not in a SOAP namespace/,
    );
    expect(() => read(`<NewAddress>${address('192.0.2.0/24')}</NewAddress>`)).toThrow(/not an IPv4 address/);
    expect(() =>
      read(`<MonitorResponse><Response>${address('192.0.2.1')}<Status>so-so</Status></Response></MonitorResponse>`),
    ).toThrow(/neither up nor down/);
    expect(() => read('<Other/>')).toThrow(/holds no NewAddress/);
  });
});

it('gives every damaged trap a verdict', () => {
  const authenticator = new TrapAuthenticator({ id: Buffer.from('8000000005aa', 'hex'), boots: 1 });
  authenticator.accept([{ version: '2c', community: 'public' }]);
  const whole = trapDatagram('1.3.6.1.6.3.1.1.5.3', [{ oid: '1.3.6.1.2.1.2.2.1.1.3', type: 'Integer', value: '3' }]);
  const judgeDamaged = (at, byte, length) => {
    const { trap, refusal } = authenticator.judge(
      Buffer.from(whole)
        .fill(byte, at, at + 1)
        .subarray(0, length),
    );
    expect(trap ?? refusal).toBeDefined();
  };
  fc.assert(fc.property(fc.nat(whole.length - 1), fc.nat(255), fc.nat(3 * whole.length), judgeDamaged), {
    ...seeded,
    numRuns: 2000,
  });
});
