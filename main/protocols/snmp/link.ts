import type { DeviceFacts } from './devices.ts';
import type { Pdu } from './pdu.ts';
import type { Answered, Destination, Transport } from './transport.ts';

export type Request = Omit<Pdu, 'requestId'>;

/** The way to one agent, with what is known of it. */
export interface Link {
  transport: Transport;
  recall(): Readonly<DeviceFacts>;
  learn(news: DeviceFacts): void;
}

/** Carries a request to an agent under one kind of security, and brings back its response. */
export type Channel = (request: Request, destination: Destination) => Promise<Answered<Pdu>>;
