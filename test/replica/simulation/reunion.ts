// What must hold once a history has ended and the network works again.
import assert from 'node:assert/strict';

/** These leave a cursor that claims too much until its store next meets a peer. */
const HOLE_MAKERS = ['removeDeviceData', 'putCopyBackUnnoticed', 'layCopyOver'];

const hasHoles = ({ withdraws, happened }) =>
  withdraws || HOLE_MAKERS.some((name) => happened.has(name));

/** With no frame lost, autoSync alone must bring each connected group to agree. */
export async function checkGroupsAgree(scenario) {
  const { world } = scenario;
  await world.settle();
  scenario.check();
  if (hasHoles(scenario)) return;
  for (const node of world.nodes)
    checkHolds(scenario, node, winnersAmong(scenario, world.groupOf(node)));
}

/** Every device, and a new one, must end with the latest write to each key that any still holds. */
export async function reunite(scenario) {
  const { world, documented, options } = scenario;
  world.disconnect();
  await world.settle();
  const nodes = [...world.nodes];
  // A device passes nothing on, so there only what is still with its writer has to arrive.
  const winners = winnersAmong(scenario, nodes, !documented);
  const meet = async (a, b, mode) => {
    world.connect(a, b);
    const outcomes = options.autoSync ? undefined : scenario.sync(a, b, mode);
    await world.settle();
    scenario.check();
    if (outcomes) assert.equal((await outcomes)[0].failure, undefined, 'a sync failed');
  };

  if (documented) {
    const offered = winnersAmong(scenario, nodes.slice(0, 2));
    await meet(nodes[0], nodes[1], 'pull');
    checkHolds(scenario, nodes[0], offered);
    // In a line, so that records must be passed on.
    const line = nodes.slice(1).map((node, index) => [nodes[index], node]);
    for (const [a, b] of [...line, ...line.toReversed().slice(1)]) await meet(a, b, 'push-pull');
    const newcomer = await scenario.addNode(scenario.devices.at(-1));
    await meet(newcomer, nodes[0], 'pull');
  } else {
    await meet(nodes[0], nodes[1], 'pull');
    for (const [index, a] of nodes.entries()) {
      for (const b of nodes.slice(index + 1)) await meet(a, b, 'push-pull');
    }
  }
  for (const node of world.nodes) checkHolds(scenario, node, winners);
  if (documented) assert.equal(new Set(world.nodes.map(({ replica }) => replica.digest)).size, 1);
}

function winnersAmong({ keys, model }, nodes, onlyOwn = false) {
  const held = (key) =>
    nodes.flatMap(({ name }) => {
      const write = model.shown(name, key);
      return write && (!onlyOwn || write.device === name) ? write : [];
    });
  return keys.flatMap((key) => held(key).sort((a, b) => b.stamp - a.stamp)[0] ?? []);
}

function checkHolds({ model }, { name }, winners) {
  for (const { key, value, stamp } of winners) {
    assert(model.shown(name, key)?.stamp >= stamp, `${name} lacks the winner of ${key}, ${value}`);
  }
}
