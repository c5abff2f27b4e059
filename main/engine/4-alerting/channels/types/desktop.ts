import { SECOND } from '#shared/duration.ts';
import { isCalm, type Message } from '#shared/paging/message.ts';
import type { Runtime } from '../../../runtime/runtime.ts';
import type { ChannelType } from './channel.ts';

const PATIENCE_MS = 5 * SECOND;

/** The apps and browsers that are attached to the engine. */
export class Desktops {
  readonly #awaited = new Map<string, (shown: boolean) => void>();

  constructor(private readonly runtime: Runtime) {}

  /** Resolves to whether any of them said that it showed the message. */
  async show(messageId: string, message: Message): Promise<boolean> {
    const { title, text, alarms } = message;
    const shown = new Promise<boolean>((resolve) => this.#awaited.set(messageId, resolve));
    const timer = setTimeout(() => this.#awaited.get(messageId)?.(false), PATIENCE_MS).unref();
    this.runtime.push('paging.desktop', {
      messageId,
      title,
      text,
      calm: isCalm(message),
      alarmId: alarms.length === 1 ? alarms[0]?.id : undefined,
    });
    return shown.finally(() => {
      clearTimeout(timer);
      this.#awaited.delete(messageId);
    });
  }

  confirm(messageId: string): undefined {
    this.#awaited.get(messageId)?.(true);
  }
}

export const desktop: ChannelType<'desktop'> = {
  async send({ desktops, messageId, message }) {
    if (await desktops.show(messageId, message)) return { sent: true };
    return { sent: false, retryable: true, detail: 'No Nightjar app or browser tab is there to show it.' };
  },
};
