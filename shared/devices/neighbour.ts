import { z } from 'zod';

const text = z.string().max(300);

/** What a device says of one that is plugged into it. Texts that it does not give are empty. */
export const neighbour = z.object({
  /** A maker's own table of LLDP neighbours counts as `lldp`. */
  protocol: z.enum(['lldp', 'cdp']),
  /** Null where the agent's port number matches none of its interfaces. */
  localIfIndex: z.number().nullable(),
  localPort: text,
  /** Its name, else its chassis id. */
  remoteName: text,
  /** The best name for its port. */
  remotePort: text,
  /** As sent, with MAC addresses as `00:1b:54:0a:2c:01`. */
  remoteChassisId: text,
  remotePortId: text,
  /** Its management addresses. */
  remoteAddresses: z.array(text).max(20),
  /** Its platform or system description. */
  remoteDescription: text,
  /** What it says that it does. */
  remoteCapabilities: z.array(z.enum(['router', 'bridge', 'access-point', 'phone', 'station'])),
});

export type Neighbour = z.output<typeof neighbour>;
