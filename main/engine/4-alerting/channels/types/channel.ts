import type { Delivery } from '#protocols/http/post.ts';
import type { ChannelKind, ChannelSecrets, ConfigOf } from '#shared/paging/channel.ts';
import type { Message } from '#shared/paging/message.ts';

export type { Delivery };

/** For a channel that keeps incidents. An alarm has another episode each time that it comes to need attention anew. */
export interface Episodes {
  current: number;
  /** Those for which an incident may be open there. */
  open: number[];
}

export interface Envelope {
  /** Whom a mail is for. Every other channel has an audience of its own. */
  address: string;
  message: Message;
  /** The same for every attempt at a message, so that a receiver can tell a repeat. */
  messageId: string;
  episodes?: Episodes;
}

interface Sending<Kind extends ChannelKind> extends Envelope {
  config: ConfigOf<Kind>;
  secrets: ChannelSecrets;
  desktops: { show(messageId: string, message: Message): Promise<boolean> };
  signal: AbortSignal;
}

/** A channel sends once and says how it went. Retrying is the outbox's job. */
export interface ChannelType<Kind extends ChannelKind> {
  /** The secrets that it cannot work without, each with its name in a sentence. */
  requires?(config: ConfigOf<Kind>): Partial<Record<keyof ChannelSecrets, string>>;
  /** The part of its settings that says where its secrets go. Left out, it is all of them. */
  serverOf?(config: ConfigOf<Kind>): unknown;
  /** It keeps an incident for each alarm, so it takes no digest, and hears of every acknowledgement and clearing. */
  keepsIncidents?: boolean;
  send(sending: Sending<Kind>): Promise<Delivery>;
}
