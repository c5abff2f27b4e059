import { describe, expect, it } from 'vitest';
import { History } from '#lab/simulation/history.ts';
import { dependsOn, MONITOR } from '#shared/alarms/dependencies.ts';
import { MINUTE } from '#shared/duration.ts';

/** A simulated network of named nodes, each with one service and the given next hops to the monitor. */
function network(graph) {
  const history = new History(1);
  const { world } = history;
  for (const things of [world.nodes, world.services]) things.clear();
  const nodes = Object.fromEntries(
    Object.keys(graph).map((label) => [label, Object.assign(world.addNode(), { label })]),
  );
  for (const [label, node] of Object.entries(nodes)) {
    for (const { id } of node.services.splice(0)) world.services.delete(id);
    world.addService(node);
    node.upstream = graph[label].map((hop) => nodes[hop]?.id ?? MONITOR);
  }
  history.settle();
  const after =
    (change) =>
    (...labels) => {
      for (const label of labels) change(nodes[label]);
      history.settle();
      const { alarms } = history.engine;
      return history.openAlarms
        .map(({ node, causeId }) => (causeId ? `${node} < ${alarms.get(causeId).node}` : node))
        .sort();
    };
  return {
    history,
    fail: after((node) => (node.isBroken = true)),
    mend: after((node) => (node.isBroken = false)),
    /** It stops answering, and still carries traffic. */
    mute: after((node) => (node.services[0].isBroken = true)),
  };
}

describe('with several ways to a node', () => {
  const dualHomed = { east: [], west: [], access: ['east', 'west'], host: ['access'] };

  it('it is cut off only when every way is dead', () => {
    const { fail, mend } = network(dualHomed);
    expect(fail('east')).toEqual(['east']);
    expect(fail('access')).toEqual(['access', 'east', 'host < access']);
    expect(fail('west')).toEqual(['access < east', 'east', 'host < east', 'west']);
    expect(mend('west')).toEqual(['access', 'east', 'host < access']);
  });

  it('it goes under the fault that cut it off, not under an old one', () => {
    const { fail, history } = network(dualHomed);
    fail('east');
    history.wait(10 * MINUTE);
    expect(fail('west')).toEqual(['access < west', 'east', 'host < west', 'west']);
  });

  it('the nodes of a ring go under the break', () => {
    const { fail } = network({ core: [], a: ['core', 'b'], b: ['a', 'c'], c: ['b', 'core'] });
    expect(fail('a')).toEqual(['a']);
    expect(fail('c')).toEqual(['a', expect.stringMatching(/^b < [ac]$/), 'c']);
  });

  it('nodes that depend only on each other do not wait for one another', () => {
    expect(network({ a: ['b'], b: ['a'] }).fail('a', 'b')).toEqual(['a', 'b < a']);
  });

  it('a node depends on another only if no way avoids that', () => {
    const upstream = { 1: [], 2: [], 3: [1, 2], 4: [3], 5: [4, MONITOR] };
    const dependants = (id) => [1, 2, 3, 4, 5].filter((each) => dependsOn((node) => upstream[node], each, id));
    expect([1, 3, 4].map(dependants)).toEqual([[], [4], []]);
  });
});

describe('a parent that has long seemed dead, and yet carries traffic', () => {
  it.each([false, true])('hides no new outage (after a restart: %s)', (restarts) => {
    const { mute, fail, history } = network({ router: [], server: ['router'], blade: ['server'] });
    mute('router');
    history.wait(10 * MINUTE);
    if (restarts) history.restart();
    expect(fail('server')).toEqual(['blade < server', 'router', 'server']);
  });
});
