import type { MibLookup } from '#protocols/mib/lookup.ts';
import type { DescribedValues } from '#shared/api/mibs.ts';
import type { MibObject } from '#shared/mib/types.ts';
import type { Varbind } from '#shared/snmp/value.ts';

/** Describes a stream of values, batch by batch, giving each object's definition only the first time. */
export function describer(library: MibLookup): (varbinds: readonly Varbind[]) => DescribedValues {
  const sent = new Set<string>();
  return (varbinds) => {
    const objects: MibObject[] = [];
    const values = varbinds.map(({ oid, type, value }) => {
      const object = library.lookup(oid)?.object;
      if (object && !sent.has(object.oid)) {
        sent.add(object.oid);
        objects.push(object);
      }
      const valueName = type === 'ObjectIdentifier' ? library.lookup(value)?.name : undefined;
      return { oid, type, value, object: object?.oid, valueName };
    });
    return { values, objects };
  };
}
