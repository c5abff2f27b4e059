import type { WindowRequest } from '#shared/desktop.ts';
import type { Reply, Request } from '#shared/transport/messages.ts';

/** The IPC channel for the messages between the window and the main process. */
export const CHANNEL = 'nightjar';
/** The one question that the main process itself answers. */
export const LOGIN_CHANNEL = 'nightjar:start-at-login';

export type FromPage =
  | { kind: 'request'; request: Request }
  | { kind: 'show-demo'; on: boolean }
  /** The page has begun to listen for this. */
  | { kind: 'listening'; to: ToPage['kind'] };

export type ToPage = { kind: 'reply'; reply: Reply } | { kind: 'window-request'; request: WindowRequest };

export type ToEngine = Request | { stop: true };

export type FromEngine =
  Reply | { lifecycle: 'ready' } | { lifecycle: 'preparing' | 'failed' | 'released'; reason: string };
