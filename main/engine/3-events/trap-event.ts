import type { Trap } from '#protocols/traps/trap.ts';
import type { EventDraft } from '#shared/events/event.ts';
import { parameterOfVarbind, type ShownParameter } from '#shared/events/parameters.ts';
import { UEI } from '#shared/events/uei.ts';
import { LOCAL } from '#shared/peers/location.ts';
import { isInSubtree } from '#shared/snmp/oid.ts';
import type { Varbind } from '#shared/snmp/value.ts';
import { truncate } from '#shared/text.ts';
import type { Inventory } from '../1-inventory/inventory.ts';
import { nodeAt } from './locate.ts';
import type { MibReader } from './mib-reader.ts';

/** By the generic number of RFC 1157. */
const genericUeis = [
  UEI.coldStart,
  UEI.warmStart,
  UEI.linkDown,
  UEI.linkUp,
  UEI.authenticationFailure,
  UEI.egpNeighborLoss,
];
const linkStates: Record<string, string> = { [UEI.linkDown]: 'down (linkDown)', [UEI.linkUp]: 'up (linkUp)' };
const IF_ENTRY = '1.3.6.1.2.1.2.2.1';
const MAX_VALUE_LENGTH = 200;

/** Some agents send ifIndex with no instance or a wrong one, so its value comes before any column's instance. */
function ifIndexOf(varbinds: Varbind[]): number | undefined {
  const index = varbinds.find(({ oid, type }) => type === 'Integer' && isInSubtree(oid, `${IF_ENTRY}.1`));
  const text =
    index?.value ??
    varbinds
      .find(({ oid }) => isInSubtree(oid, IF_ENTRY))
      ?.oid.split('.')
      .at(-1);
  return text === undefined ? undefined : Number(text);
}

const interfaceName = (readings: ShownParameter[]) =>
  readings.find(({ label }) => /^if(Name|Descr)\b/.test(label))?.display;

/** A trap as an event, in words that come from the MIBs. */
export function draftOfTrap(
  { agentAddress, varbinds, ...trap }: Trap,
  sender: string,
  { inventory, reader }: { inventory: Inventory; reader: MibReader },
  location = LOCAL,
): EventDraft {
  const agentNode = agentAddress === null ? undefined : nodeAt(inventory, agentAddress, location);
  const node = agentNode ?? nodeAt(inventory, sender, location);
  const address = node && !agentNode ? sender : (agentAddress ?? sender);
  const uei = genericUeis[trap.generic] ?? UEI.enterpriseTrap;
  const parameters = varbinds.map(parameterOfVarbind);
  const readings = parameters.map(reader.read);
  const ifIndex = ifIndexOf(varbinds);

  const device = node?.label ?? address;
  const link = interfaceName(readings) || ifIndex;
  const headline = linkStates[uei]
    ? `${link === undefined ? 'An interface' : `Interface ${link}`} on ${device} is ${linkStates[uei]}`
    : `${reader.notification(trap)?.name ?? `Trap ${trap.oid}`} from ${device}`;
  const values = readings.map(({ label, display }) => `${label} = ${truncate(display, MAX_VALUE_LENGTH) || '""'}`);
  const message = values.length > 0 ? `${headline}: ${values.join(', ')}` : `${headline}.`;
  return { uei, source: 'trapd', nodeId: node?.id, address, sender, ifIndex, message, parameters, trap };
}
