import { SaxesParser, type SaxesTagNS } from 'saxes';
import { invalid } from '#shared/errors.ts';
import { decodeText } from '../files/decode-text.ts';
import { FILE_LIMITS, formatLimit } from '../files/limits.ts';

interface XmlLimits {
  bytes: number;
  depth: number;
  elements: number;
}

export const XML_LIMITS: XmlLimits = { bytes: FILE_LIMITS.fileBytes, depth: 64, elements: 2_000_000 };

/** Elements and attributes go by their local names: no prefix counts. */
export class XmlElement {
  readonly children: XmlElement[] = [];
  /** Its own text and CDATA, exactly as written. */
  rawText = '';

  constructor(
    readonly name: string,
    readonly namespace: string,
    readonly attributes: Readonly<Record<string, string | undefined>>,
    readonly line: number,
  ) {}

  /** Its own text, trimmed. */
  get text(): string {
    return this.rawText.trim();
  }

  child(name: string): XmlElement | undefined {
    return this.children.find((child) => child.name === name);
  }

  /** The elements at a path of names below this one, as in `all('parms', 'parm')`. */
  all(...path: string[]): XmlElement[] {
    return path.reduce<XmlElement[]>(
      (level, name) => level.flatMap(({ children }) => children.filter((child) => child.name === name)),
      [this],
    );
  }

  /** The trimmed text of the first child of that name, unless it is missing or empty. */
  textOf(name: string): string | undefined {
    return this.child(name)?.text || undefined;
  }
}

function attributesOf(tag: SaxesTagNS): XmlElement['attributes'] {
  const attributes = Object.create(null) as Record<string, string>;
  for (const { name, prefix, local, value } of Object.values(tag.attributes)) {
    if (name !== 'xmlns' && prefix !== 'xmlns') attributes[local] = value;
  }
  return attributes;
}

/** The root of a document. A DTD is refused, so no entity is ever expanded or fetched. Errors say line and column. */
export function readXml(source: Uint8Array | string, someLimits: Partial<XmlLimits> = {}): XmlElement {
  const limits = { ...XML_LIMITS, ...someLimits };
  if (source.length > limits.bytes) throw invalid(`The XML is larger than the limit of ${formatLimit(limits.bytes)}.`);
  const text = typeof source === 'string' ? source : decodeText(source);
  // XML allows nothing before its declaration, but editors and shell scripts leave blank lines there.
  const document = text.trimStart();
  if (document === '') throw invalid('There is no XML: the text is empty.');
  const skippedLines = text.slice(0, text.length - document.length).split('\n').length - 1;

  const parser = new SaxesParser({ xmlns: true });
  const refuse = (why: string) => {
    throw invalid(`Line ${parser.line + skippedLines}, column ${parser.column}: ${why}`);
  };
  const top = new XmlElement('', '', {}, 0);
  const open = [top];
  let elements = 0;
  const addText = (content: string) => void ((open.at(-1) ?? top).rawText += content);

  parser.on('error', ({ message }) => refuse(`the XML is malformed (${message.replace(/^\d+:\d+: |\.$/g, '')}).`));
  parser.on('doctype', () => refuse('a DTD is not accepted. Remove the DOCTYPE.'));
  parser.on('text', addText);
  parser.on('cdata', addText);
  parser.on('closetag', () => void open.pop());
  parser.on('opentag', (tag) => {
    if (open.length > limits.depth) refuse(`elements are nested more than ${limits.depth} deep.`);
    if (++elements > limits.elements)
      refuse(`there are more than ${limits.elements.toLocaleString('en-US')} elements.`);
    const element = new XmlElement(tag.local, tag.uri, attributesOf(tag), parser.line + skippedLines);
    open.at(-1)?.children.push(element);
    open.push(element);
  });
  parser.write(document).close();
  return top.children[0] ?? refuse('there is no element.');
}
