import Activity from '@lucide/svelte/icons/activity';
import Binary from '@lucide/svelte/icons/binary';
import Route from '@lucide/svelte/icons/route';
import Ruler from '@lucide/svelte/icons/ruler';
import Wrench from '@lucide/svelte/icons/wrench';
import { startsLikeCapture } from '#shared/packet/capture/reader.ts';
import { LOCAL } from '#shared/peers/location.ts';
import { claimDrops } from '#renderer/components/drop/claims.ts';
import { lazy } from '#renderer/components/lazy.svelte.ts';
import type { Feature } from '#renderer/registry/types.ts';
import { router } from '#renderer/state/router.svelte.ts';
import { pingRun } from './probing/ping-run.svelte.ts';
import type { ProbeRun } from './probing/run.svelte.ts';
import { traceRun } from './probing/trace-run.svelte.ts';
import { toolTabs } from './tabs.ts';

/** With the packet codec, which the window need not start with. */
const decoding = () => import('./decoder/actions.ts');

claimDrops({
  kind: 'packet captures',
  action: 'Decode the capture',
  icon: Binary,
  screen: 'tools',
  accepts: async ([first, another]) =>
    first !== undefined && !another && startsLikeCapture(new Uint8Array(await first.file.slice(0, 4).arrayBuffer())),
  take: async ([first]) => first && (await decoding()).openCapture(first.file),
});

function aim(run: ProbeRun, route: string, address: string, location: string): void {
  run.startAt(address, location);
  router.go(route);
}

function askForHost(run: ProbeRun, route: string): void {
  run.wantsFocus = true;
  router.go(route);
}

export const toolsFeature: Feature = {
  screens: [
    {
      id: 'tools',
      title: 'Tools',
      icon: Wrench,
      key: 't',
      component: lazy(() => import('./ToolsScreen.svelte')),
      tabs: toolTabs,
      badge: () => ({ count: Number(pingRun.running) + Number(traceRun.running), tone: 'unknown', meaning: 'running' }),
    },
  ],
  commandSources: [
    () => [
      { label: 'Ping a host', icon: Activity, writes: true, run: () => askForHost(pingRun, '/tools') },
      { label: 'Trace a path', icon: Route, writes: true, run: () => askForHost(traceRun, '/tools/trace') },
      { label: 'Find the path MTU to a host', icon: Ruler, writes: true, run: () => askForHost(pingRun, '/tools') },
      { label: 'Decode a packet from hex…', icon: Binary, run: async () => (await decoding()).pasteHex() },
      { label: 'Open a packet capture…', icon: Binary, run: async () => (await decoding()).pickCapture() },
      { label: 'Show a sample capture', icon: Binary, run: async () => (await decoding()).openSample() },
    ],
  ],
  nodeActions: [
    ([node, another]) => {
      const address = another ? undefined : node?.addresses?.[0];
      if (!address) return [];
      const location = node?.location ?? LOCAL;
      return [
        { label: 'Ping', icon: Activity, writes: true, run: () => aim(pingRun, '/tools', address, location) },
        {
          label: 'Trace the path',
          icon: Route,
          writes: true,
          run: () => aim(traceRun, '/tools/trace', address, location),
        },
      ];
    },
  ],
};
