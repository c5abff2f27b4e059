import type { Severity } from '#shared/events/severity.ts';
import type { ChannelType } from './channel.ts';
import { postJson } from './post.ts';

const levels: Partial<Record<Severity, string>> = {
  critical: 'critical',
  major: 'error',
  minor: 'warning',
  warning: 'warning',
};

/** The Events API v2. One `dedup_key` ties an alarm's trigger, acknowledgement and resolution together. */
export const pagerduty: ChannelType<'pagerduty'> = {
  requires: () => ({ routingKey: 'integration key' }),
  keepsIncidents: true,
  async send({ config, secrets, message: { kind, title, text, severity, alarms }, messageId, signal }) {
    const [alarm] = alarms;
    const incident = {
      routing_key: secrets.routingKey,
      dedup_key: `nightjar-${alarm ? `${alarm.id}-${alarm.raisedAt}` : messageId}`,
    };
    const post = (action: string, more = {}) =>
      postJson(config.endpoint, { ...incident, event_action: action, ...more }, signal);
    if (kind === 'acknowledgement') return post('acknowledge');
    if (kind === 'recovery') return post('resolve');

    const payload = {
      summary: title,
      source: alarm?.node ?? 'Nightjar',
      severity: levels[severity] ?? 'info',
      timestamp: alarm && new Date(alarm.raisedAt).toISOString(),
      class: alarm?.uei,
      custom_details: { text },
    };
    const triggered = await post('trigger', { client: 'Nightjar', payload });
    return kind === 'test' && triggered.sent ? post('resolve') : triggered;
  },
};
