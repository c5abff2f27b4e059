import { u8 } from '../bytes.ts';
import type { Layer, Payload, Protocol } from '../layer.ts';
import { arp } from './arp.ts';
import { icmp, icmpv6 } from './icmp.ts';
import { ipv4, unknownIp } from './ipv4.ts';
import { authentication, destinationOptions, fragment, hopByHop, ipv6, routing } from './ipv6.ts';
import { ethernet, vlan } from './link.ts';
import { tcp } from './tcp.ts';
import { gre, mpls, pppoe } from './tunnels.ts';
import { udp } from './udp.ts';

export function ipByVersion(firstByte: number): Protocol {
  if (firstByte >> 4 === 6) return ipv6;
  return firstByte >> 4 === 4 ? ipv4 : unknownIp;
}

/** For a payload that is said to be IP. With no byte to tell the version, the header that was promised is cut short. */
const ipIn = ({ bytes, payloadStart, end }: Layer, promised = ipv4) =>
  payloadStart < end ? ipByVersion(u8(bytes, payloadStart)) : promised;

function byEtherType(type: number, layer: Layer): Protocol | null {
  switch (type) {
    case 0x0800:
      return ipIn(layer);
    case 0x86dd:
      return ipIn(layer, ipv6);
    case 0x0806:
    case 0x8035:
      return arp;
    case 0x8100:
    case 0x88a8:
    case 0x9100:
      return vlan;
    case 0x8847:
    case 0x8848:
      return mpls;
    case 0x8864:
      return pppoe;
    case 0x6558:
      return ethernet;
    default:
      return null;
  }
}

function byIpProtocol(number: number, layer: Layer): Protocol | null {
  switch (number) {
    case 6:
      return tcp;
    case 17:
      return udp;
    case 1:
      return icmp;
    case 58:
      return icmpv6;
    case 0:
      return hopByHop;
    case 43:
      return routing;
    case 44:
      return fragment;
    case 51:
      return authentication;
    case 60:
      return destinationOptions;
    case 4:
    case 41:
      return ipIn(layer);
    case 47:
      return gre;
    default:
      return null;
  }
}

/** The protocol of a layer's payload, if it is one that is decoded. */
export function protocolOf(payload: Payload, layer: Layer): Protocol | null {
  if (payload === 'ip') return ipIn(layer);
  if ('etherType' in payload) return byEtherType(payload.etherType, layer);
  return 'ipProtocol' in payload ? byIpProtocol(payload.ipProtocol, layer) : payload;
}
