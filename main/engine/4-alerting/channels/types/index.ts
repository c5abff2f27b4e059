import type { ChannelKind } from '#shared/paging/channel.ts';
import type { ChannelType } from './channel.ts';
import { desktop } from './desktop.ts';
import { email } from './email.ts';
import { ntfy } from './ntfy.ts';
import { pagerduty } from './pagerduty.ts';
import { slack } from './slack.ts';
import { teams } from './teams.ts';
import { webhook } from './webhook.ts';

const channelTypes: { [Kind in ChannelKind]: ChannelType<Kind> } = {
  email,
  desktop,
  slack,
  teams,
  ntfy,
  pagerduty,
  webhook,
};

export const channelType = <Kind extends ChannelKind>(kind: Kind): ChannelType<Kind> => channelTypes[kind];
