import type { Payload } from '#shared/api/contract.ts';
import { codeOf, invalid, messageOf } from '#shared/errors.ts';
import { Client, EVERY_NODE_EVENTS, type LinkState, type WindowEventName } from '#shared/transport/connection.ts';
import { inPlainWords } from '#renderer/lib/problems.ts';
import { connection, desktop, hasCredentials } from './session.ts';

/** The engine's calls and events. Inputs may hold `$state`, which IPC could not clone as it is. */
export const engine = new Client({
  call: (name, input, options) =>
    connection.call(name, $state.snapshot(input), options).catch((error: unknown) => {
      throw codeOf(error) === 'invalid' ? invalid(inPlainWords(messageOf(error), input)) : error;
    }),
  listen: (listener) => (hasCredentials ? connection.listen(listener, EVERY_NODE_EVENTS) : () => {}),
});

class Link {
  state = $state<LinkState['state'] | 'connecting'>(
    desktop ? 'connected' : hasCredentials ? 'connecting' : 'unauthorized',
  );
  reason = $state('');
  isPreparing = $state(false);
  /** Rises with each connection. Events may have been missed in between, so whatever reads this loads again. */
  generation = $state(0);
  readonly connected = $derived(this.state === 'connected');

  constructor() {
    engine.onLink((link) => {
      this.state = link.state;
      this.isPreparing = link.state === 'lost' && link.isPreparing === true;
      if (link.state === 'connected') this.generation++;
      else this.reason = link.reason;
    });
  }
}

export const link = new Link();

/** Listens to an engine event for as long as the calling component lives. */
export function listen<Name extends WindowEventName>(name: Name, listener: (payload: Payload<Name>) => void): void {
  $effect(() => engine.on(name, listener));
}

/** Makes state that uses effects, such as a `Query`, and lasts as long as the window. */
export function appWide<State>(create: () => State): State {
  let state: State | undefined;
  $effect.root(() => void (state = create()));
  return state as State;
}
