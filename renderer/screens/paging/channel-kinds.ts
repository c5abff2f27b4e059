import Hash from '@lucide/svelte/icons/hash';
import Mail from '@lucide/svelte/icons/mail';
import MessagesSquare from '@lucide/svelte/icons/messages-square';
import Monitor from '@lucide/svelte/icons/monitor';
import Siren from '@lucide/svelte/icons/siren';
import Smartphone from '@lucide/svelte/icons/smartphone';
import Webhook from '@lucide/svelte/icons/webhook';
import type { Component } from 'svelte';
import type { Channel, ChannelKind, ConfigOf } from '#shared/paging/channel.ts';
import type { Icon } from '#renderer/components/types.ts';
import DesktopForm from './forms/DesktopForm.svelte';
import EmailForm from './forms/EmailForm.svelte';
import type { FormProps } from './forms/form.ts';
import NtfyForm from './forms/NtfyForm.svelte';
import PagerDutyForm from './forms/PagerDutyForm.svelte';
import SlackForm from './forms/SlackForm.svelte';
import TeamsForm from './forms/TeamsForm.svelte';
import WebhookForm from './forms/WebhookForm.svelte';

interface Look<Kind extends ChannelKind> {
  title: string;
  icon: Icon;
  form: Component<FormProps<Kind>> | Component;
  blank: ConfigOf<Kind>;
}

const blankMail = {
  kind: 'email',
  host: '',
  port: 587,
  security: 'starttls',
  from: '',
  user: '',
  authority: '',
} as const;
const blankPagerDuty = { kind: 'pagerduty', endpoint: 'https://events.pagerduty.com/v2/enqueue' } as const;

const looks: { [Kind in ChannelKind]: Look<Kind> } = {
  email: { title: 'E-mail', icon: Mail, form: EmailForm, blank: blankMail },
  desktop: { title: 'Desktop', icon: Monitor, form: DesktopForm, blank: { kind: 'desktop' } },
  slack: { title: 'Slack', icon: Hash, form: SlackForm, blank: { kind: 'slack' } },
  teams: { title: 'Teams', icon: MessagesSquare, form: TeamsForm, blank: { kind: 'teams' } },
  ntfy: { title: 'ntfy', icon: Smartphone, form: NtfyForm, blank: { kind: 'ntfy', server: 'https://ntfy.sh' } },
  pagerduty: { title: 'PagerDuty', icon: Siren, form: PagerDutyForm, blank: blankPagerDuty },
  webhook: { title: 'Webhook', icon: Webhook, form: WebhookForm, blank: { kind: 'webhook' } },
};

export const channelKinds = Object.keys(looks) as ChannelKind[];
export const lookOf = <Kind extends ChannelKind>(kind: Kind): Look<Kind> => looks[kind];

/** There is one mail server, and any number of the others. */
export const canAdd = (kind: ChannelKind, channels: Channel[]) =>
  kind !== 'email' || channels.every(({ config }) => config.kind !== kind);
