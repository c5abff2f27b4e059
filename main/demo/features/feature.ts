import type { NatsAccess } from '#shared/api/peers.ts';
import type { Client } from '#shared/transport/connection.ts';

/** What whoever hosts the demo lends to it. */
export interface Stage {
  client: Client;
  /** Aborts when the demo ends. */
  stopping: AbortSignal;
  /** Closes the server when the demo ends, and gives it back. */
  keep<Server extends { close(): Promise<void> }>(server: Server): Server;
  /** Runs a real remote poller until the demo ends. */
  startPeer(peer: { nats: NatsAccess; location: string; host: string }): Promise<void>;
}

/** Shows a feature off on the demo's nodes, through the contract. */
export type DemoFeature = (stage: Stage) => Promise<void>;
