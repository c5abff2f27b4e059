import type { Severity } from '#shared/events/severity.ts';
import type { ChannelType, Delivery } from './channel.ts';
import { postJson } from './post.ts';

const levels: Partial<Record<Severity, string>> = {
  critical: 'critical',
  major: 'error',
  minor: 'warning',
  warning: 'warning',
};

/**
 * The Events API v2, where a `dedup_key` ties a trigger, an acknowledgement and a resolution together. A trigger on the
 * key of an open incident notifies nobody, so each episode of an alarm has a key of its own, and ends the one before.
 */
export const pagerduty: ChannelType<'pagerduty'> = {
  requires: () => ({ routingKey: 'integration key' }),
  keepsIncidents: true,
  async send({ config, secrets, message, messageId, episodes = { current: 0, open: [0] }, signal }) {
    const { kind, title, text, severity, alarms } = message;
    const [alarm] = alarms;
    const key = `nightjar-${alarm ? `${alarm.id}-${alarm.raisedAt}` : messageId}`;
    async function post(action: string, chosen: number[], more = {}): Promise<Delivery> {
      for (const episode of chosen) {
        const incident = { routing_key: secrets.routingKey, dedup_key: episode > 0 ? `${key}-${episode}` : key };
        const delivery = await postJson(config.endpoint, { ...incident, event_action: action, ...more }, signal);
        if (!delivery.sent) return delivery;
      }
      return { sent: true };
    }
    if (kind === 'acknowledgement') return post('acknowledge', episodes.open);
    if (kind === 'recovery') return post('resolve', episodes.open);

    const payload = {
      summary: title,
      source: alarm?.node ?? 'Nightjar',
      severity: levels[severity] ?? 'info',
      timestamp: alarm && new Date(alarm.raisedAt).toISOString(),
      class: alarm?.uei,
      custom_details: { text },
    };
    const triggered = await post('trigger', [episodes.current], { client: 'Nightjar', payload });
    const ended = episodes.open.filter((episode) => kind === 'test' || episode !== episodes.current);
    return triggered.sent ? post('resolve', ended) : triggered;
  },
};
