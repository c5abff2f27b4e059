/** What the worker has parsed crosses to the engine's thread in small pieces, each taken apart in a step of its own. */
import { XmlElement } from '#protocols/xml/read.ts';
import type { Steps } from '#shared/steps.ts';

const ITEMS_PER_PIECE = 500;

export interface Packed<Item> {
  pieces: string[];
  /** Never set: it only carries the type. */
  item?: Item;
}

export function pack<Item>(items: readonly Item[]): Packed<Item> {
  const pieces: string[] = [];
  for (let at = 0; at < items.length; at += ITEMS_PER_PIECE)
    pieces.push(JSON.stringify(items.slice(at, at + ITEMS_PER_PIECE)));
  return { pieces };
}

function* visit<Item>({ pieces }: Packed<Item>, take: (item: Item) => unknown): Steps<void> {
  for (const piece of pieces) yield void (JSON.parse(piece) as Item[]).forEach(take);
}

export function* unpack<Item>(packed: Packed<Item>): Steps<Item[]> {
  const items: Item[] = [];
  yield* visit(packed, (item) => items.push(item));
  return items;
}

type FlatElement = [
  depth: number,
  name: string,
  namespace: string,
  XmlElement['attributes'],
  line: number,
  text: string,
];
export type PackedXml = Packed<FlatElement>;

export function packXml(root: XmlElement): PackedXml {
  const flat: FlatElement[] = [];
  const add = ({ name, namespace, attributes, line, rawText, children }: XmlElement, depth: number) => {
    flat.push([depth, name, namespace, attributes, line, rawText]);
    for (const child of children) add(child, depth + 1);
  };
  add(root, 0);
  return pack(flat);
}

export function* unpackXml(packed: PackedXml): Steps<XmlElement> {
  const open: XmlElement[] = [];
  yield* visit(packed, ([depth, name, namespace, attributes, line, rawText]) => {
    const own = Object.assign(Object.create(null) as XmlElement['attributes'], attributes);
    const element = Object.assign(new XmlElement(name, namespace, own, line), { rawText });
    open[depth - 1]?.children.push(element);
    open[depth] = element;
  });
  return open[0] as XmlElement;
}
