import type { peerCalls, PeersStatus } from '#shared/api/peers.ts';
import { SECOND } from '#shared/duration.ts';
import type { Discovery } from '../2-monitoring/discovery/discovery.ts';
import type { Latency } from '../2-monitoring/history/latency.ts';
import type { Remote } from '../2-monitoring/network/remote.ts';
import type { Alarming } from '../4-alerting/alarms/alarms.ts';
import { Batch } from '../runtime/batch.ts';
import type { Handlers } from '../runtime/gate.ts';
import type { HubParts } from './hub/parts.ts';
import { Locations } from './locations.ts';
import { RemoteBoard } from './remote-board.ts';
import { Roster } from './roster.ts';
import { PeerSettingsStore } from './settings.ts';
import { Uplink } from './uplink.ts';
import { Watch } from './watch.ts';

type OwnParts = Pick<HubParts, 'settings' | 'locations' | 'roster' | 'remoteBoard'>;
type Parts = Omit<HubParts, keyof OwnParts | 'counts'> & { latency: Latency; discovery: Discovery; alarms: Alarming };

export interface Peers {
  locations: Locations;
  settings: PeerSettingsStore;
  remote: Remote;
  handlers: Handlers<typeof peerCalls>;
}

export function startPeers(earlier: Parts): Peers {
  const { runtime, inventory, discovery } = earlier;
  const settings = new PeerSettingsStore(runtime);
  const locations = new Locations(runtime, inventory, discovery.schedules);
  const roster = new Roster({ runtime, locations, settings });
  const parts = { ...earlier, settings, locations, roster, remoteBoard: new RemoteBoard(earlier) };
  const uplink = new Uplink(parts);
  new Watch({ ...parts, uplink });

  const remote: Remote = {
    run: async (location, ...job) => uplink.hubFor(location).runOnAnyPeer(location, ...job),
    poll: async (location, services) => uplink.hubFor(location).poll(location, services),
    collect: async (node, rediscover) => uplink.hubFor(node.location).collect(node, rediscover),
  };
  runtime.health.watch({ name: 'nats', problem: () => uplink.problem });

  const news = new Batch<null>(SECOND / 2, () => runtime.push('peers.changed', {}));
  for (const { changed } of [roster, uplink, settings, locations]) changed.on(() => news.add(null));
  locations.changed.on(() => runtime.push('locations.changed', {}));
  if (uplink.isSetUp) void uplink.restart();
  return { locations, settings, remote, handlers: peerHandlers(parts, uplink) };
}

function peerHandlers({ settings, locations, roster }: OwnParts, uplink: Uplink): Peers['handlers'] {
  const status = (): PeersStatus => ({
    server: settings.server,
    connected: uplink.isConnected,
    problem: uplink.problem,
    settings: settings.current,
    peers: roster.list(),
    intake: { ...uplink.counts },
  });
  return {
    'peers.status': status,
    'peers.connect'(server) {
      settings.setServer(server);
      return uplink.restart().then(status);
    },
    'peers.disconnect'() {
      settings.forgetServer();
      return uplink.restart();
    },
    'peers.configure': (changes) => void settings.edit(changes),
    'peers.admit': ({ id }) => void roster.admit(id),
    'peers.forget': ({ id }) => void roster.forget(id),
    'locations.list': () =>
      locations.names.map((name) => ({
        name,
        nodeCount: locations.nodeIdsAt(name).size,
        livePeerCount: roster.pollingAt(name).length,
      })),
    'locations.add': ({ name }) => void locations.add(name),
    'locations.delete': ({ name }) => void locations.delete(name),
  };
}
