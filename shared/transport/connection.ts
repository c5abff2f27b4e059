import type { CallName, EventName, Input, Output, Payload, Progress, PushedEvent } from '../api/contract.ts';

export type Unsubscribe = () => void;

export interface CallOptions<Report = unknown> {
  signal?: AbortSignal;
  onProgress?: (report: Report) => void;
  /** For a transport, which only passes the answer on, and so takes a long one as `Encoded` too. */
  takesEncoded?: boolean;
}

/** Whether the engine can be reached. After `connected`, events may have been missed, so load again. */
/** `isPreparing`: the engine is at work on its data folder, as for an upgrade, and answers when that is done. */
export type LinkState =
  { state: 'connected' } | { state: 'lost' | 'unauthorized'; reason: string; isPreparing?: boolean };

export type Notice = PushedEvent | { event: 'link'; payload: LinkState };

/** A way to the engine. Transports carry calls and notices without knowing what they mean. */
export interface Connection {
  call(name: string, input: unknown, options?: CallOptions): Promise<unknown>;
  /** The events named in `without` need not be made or sent for this listener. */
  listen(listener: (notice: Notice) => void, without?: readonly string[]): Unsubscribe;
}

/** The events that grow with the network. A window does without them, and asks for the rows that it shows. */
export const EVERY_NODE_EVENTS = [
  'nodes.changed',
  'services.measured',
  'alarms.changed',
] as const satisfies EventName[];

export type WindowEventName = Exclude<EventName, (typeof EVERY_NODE_EVENTS)[number]>;

type CallArguments<Name extends CallName> =
  Record<never, never> extends Input<Name>
    ? [input?: Input<Name>, options?: CallOptions<Progress<Name>>]
    : [input: Input<Name>, options?: CallOptions<Progress<Name>>];

/** A connection with the contract's types. */
export class Client {
  constructor(readonly connection: Connection) {}

  call<Name extends CallName>(name: Name, ...[input, options]: CallArguments<Name>): Promise<Output<Name>> {
    return this.connection.call(name, input ?? {}, options as CallOptions) as Promise<Output<Name>>;
  }

  on<Name extends EventName>(name: Name, listener: (payload: Payload<Name>) => void): Unsubscribe {
    return this.connection.listen(({ event, payload }) => {
      if (event === name) listener(payload as Payload<Name>);
    });
  }

  onLink(listener: (link: LinkState) => void): Unsubscribe {
    return this.connection.listen((notice) => {
      if (notice.event === 'link') listener(notice.payload);
    });
  }
}
