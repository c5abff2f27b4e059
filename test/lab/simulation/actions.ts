/** What can happen in a history. Each takes the `History`, and may say what it did. */
import { MINUTE } from '#shared/duration.ts';
import { UEI } from '#shared/events/uei.ts';
import { TAGS } from './world.ts';

const onAny = (listOf, act) => (history) => {
  const item = history.world.random.pick(listOf(history));
  if (item) act(item, history);
  return item?.id ?? item;
};
const nodes =
  (test = () => true) =>
  ({ world }) =>
    [...world.nodes.values()].filter(test);
const services =
  (test = () => true) =>
  ({ world }) =>
    [...world.services.values()].filter(test);
const openAlarms =
  (test = () => true) =>
  (history) =>
    history.openAlarms.filter(test);

/** As polling does, before alarms hear of the edit. */
function edit({ world, engine }, node, change) {
  const before = { ...node };
  change();
  const after = world.nodes.get(node.id);
  for (const { id } of before.services) {
    if (after && world.watched(after).some((service) => service.id === id)) continue;
    if (world.services.has(id)) engine.board.set(id, 'unknown', world.now);
    world.outages.delete(id);
  }
  const children = after ? [] : [...world.nodes.values()].filter(({ upstream }) => upstream.includes(node.id));
  const touched = children.map((child) => ({ id: child.id, before: child, after: child }));
  engine.inventory.changed.emit([{ id: node.id, before, after }, ...touched]);
}

const editNode = (change, test) =>
  onAny(nodes(test), (node, history) => edit(history, node, () => change(node, history.world)));
const editService = (change, test) =>
  onAny(services(test), (service, history) => {
    const node = history.world.nodes.get(service.nodeId);
    edit(history, node, () => change(service, node, history.world));
  });

function trap({ world, engine, oracle }, node, isDown) {
  const reductionKey = `link:${node.id}`;
  const severity = world.random.pick(['minor', 'minor', 'critical']);
  const about = { nodeId: node.id, nodeLabel: node.label, serviceId: null, instructions: '', trap: null };
  const event = { ...about, uei: UEI.linkDown, severity, message: `A link of ${node.label} is down.` };
  if (isDown && !node.muted) world.linksDown.set(`event:${reductionKey}`, node.id);
  else world.linksDown.delete(`event:${reductionKey}`);
  oracle.noteTrap(`event:${reductionKey}`);
  engine.events.published.emit({ event, alarm: { type: isDown ? 'problem' : 'resolution', reductionKey } });
}

function toggleMaintenance({ id }, { world, engine }) {
  if (!world.inMaintenance.delete(id)) world.inMaintenance.add(id);
  engine.maintenance.changed.emit([id]);
}

/** Each with its weight. */
export const actions = {
  'node fails': [8, onAny(nodes(), (node) => (node.isBroken = true))],
  'node recovers': [
    6,
    onAny(
      nodes((node) => node.isBroken),
      (node) => (node.isBroken = false),
    ),
  ],
  'service fails': [4, onAny(services(), (service) => (service.isBroken = true))],
  'service recovers': [
    3,
    onAny(
      services((service) => service.isBroken),
      (service) => (service.isBroken = false),
    ),
  ],
  'service goes unknown': [2, onAny(services(), (service) => (service.isUnknown = true))],
  'service is known again': [
    2,
    onAny(
      services((service) => service.isUnknown),
      (service) => (service.isUnknown = false),
    ),
  ],
  'node flaps': [
    1,
    onAny(nodes(), (node, history) => {
      for (let turn = 0; turn < 6; turn++) {
        node.isBroken = !node.isBroken;
        history.wait(20_000);
      }
    }),
  ],
  'one fault, alone': [3, (history) => history.failAlone()],
  'link goes down': [2, onAny(nodes(), (node, history) => trap(history, node, true))],
  'link comes up': [1, onAny(nodes(), (node, history) => trap(history, node, false))],
  'node is paused': [1, editNode((node) => (node.paused = true))],
  'node is resumed': [
    2,
    editNode(
      (node) => (node.paused = false),
      (node) => node.paused,
    ),
  ],
  'node is muted or unmuted': [
    2,
    editNode((node, world) => {
      node.muted = !node.muted;
      world.linksDown.delete(`event:link:${node.id}`);
    }),
  ],
  'service is paused or resumed': [1, editService((service) => (service.paused = !service.paused))],
  'service is added': [1, editNode((node, world) => world.addService(node))],
  'service is deleted': [
    1,
    editService((service, node, world) => {
      world.services.delete(service.id);
      node.services = node.services.filter((each) => each !== service);
    }),
  ],
  'node is added': [1, ({ world }) => world.addNode().id],
  'node is deleted': [
    1,
    editNode((node, world) => {
      world.nodes.delete(node.id);
      for (const { id } of node.services) world.services.delete(id);
    }),
  ],
  'node gets other parents': [2, editNode((node, world) => world.rewire(node))],
  'node gets other tags': [1, editNode((node, world) => (node.tags = TAGS.filter(() => world.random.chance(0.5))))],
  'alarm is acknowledged': [3, onAny(openAlarms(), ({ id }, { engine }) => engine.alarms.acknowledge([id]))],
  'acknowledgement is taken back': [
    1,
    onAny(
      openAlarms((alarm) => alarm.acknowledgedAt),
      ({ id }, { engine, oracle }) => {
        oracle.noteRenewal(id);
        engine.alarms.unacknowledge([id]);
      },
    ),
  ],
  'alarm is cleared by hand': [
    3,
    onAny(openAlarms(), (alarm, { engine, oracle }) => {
      oracle.noteClearing(alarm);
      engine.alarms.clear([alarm.id]);
    }),
  ],
  'maintenance starts or ends': [3, onAny(nodes(), toggleMaintenance)],
  'maintenance ends': [
    2,
    onAny(({ world }) => [...world.nodes.values()].filter(({ id }) => world.inMaintenance.has(id)), toggleMaintenance),
  ],
  'rules are edited': [
    2,
    ({ world, engine }) => {
      const { rules, random } = world;
      rules.splice(random.below(rules.length + 1), random.below(2), ...(random.chance(0.8) ? [world.newRule()] : []));
      engine.rules.changed.emit();
    },
  ],
  'duty changes': [
    1,
    ({ world, engine }) => {
      world.isOnDuty = !world.isOnDuty;
      engine.turns.wake();
    },
  ],
  'polling is paused for a while': [1, (history) => history.pausePolling()],
  'engine restarts': [2, (history) => history.restart()],
  'time passes': [3, (history) => history.wait(history.world.random.pick([1, 3, 6]) * MINUTE)],
};
