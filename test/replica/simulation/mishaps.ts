// What a developer, or fate, does to a store besides writing and syncing. Each returns false if
// it could not take place.
import { applyEdits } from './disk.js';
import { drained } from './world.js';

export const MISHAPS = {
  restart: (scenario, node) =>
    whileClosed(scenario, node, () => {
      scenario.world.disconnect(node);
      node.disk.stoppedCleanly = scenario.chance(2);
    }),

  async removeDeviceData(scenario, node) {
    const peer = scenario.pick(scenario.world.peersOf(node));
    if (!peer) return false;
    if (!scenario.documented) await coverRow(scenario, node, peer);
    node.isErasing = true;
    await node.replica.eraseRecordsOf(peer.device.identity.uuid);
    node.isErasing = false;
    // Otherwise the peer would mostly bring the rows back itself.
    if (scenario.chance(2)) await MISHAPS.leaveForGood(scenario, peer);
  },

  async backUpOrRestore(scenario, node) {
    if (node.transaction) return false;
    if (!node.backup) return !(node.backup = await node.replica.image());
    node.copy = undefined;
    await node.replica.restoreImage(node.backup);
    scenario.observe(node, node.disk.entries, true);
  },

  async deleteAndCreate(scenario, node) {
    await close(node);
    node.copy = undefined;
    // The new store knows nothing of the stamps that the old one gave out.
    if (!scenario.sharedClock && scenario.chance(2)) node.clock = scenario.newClock();
    await node.create();
    scenario.observe(node, node.disk.entries, true);
  },

  putCopyBack: (scenario, node) => withCopy(scenario, node, (copy) => new Map(copy), false),

  /** As on a file system that keeps change times, or when a whole disk is rolled back. */
  putCopyBackUnnoticed: (scenario, node) => withCopy(scenario, node, (copy) => new Map(copy), true),

  /** The older files come back, and the newest log stays beside them. */
  layCopyOver: (scenario, node) =>
    withCopy(scenario, node, (copy) => applyEdits(new Map(copy), node.disk.log), false),

  /** A process never sees its clock go back, so this restarts the one that the node runs in. */
  async setClock(scenario, node) {
    const clock = scenario.newClock();
    const nodes = scenario.sharedClock ? scenario.world.nodes : [node];
    scenario.sharedClock &&= clock;
    for (const each of nodes) {
      scenario.world.disconnect(each);
      await close(each);
      each.clock = clock;
    }
    for (const each of nodes) await each.open();
  },

  async leaveForGood(scenario, node) {
    const { world } = scenario;
    if (world.nodes.length < 3 || scenario.chance(2)) return false;
    world.disconnect(node);
    await close(node);
    world.nodes = world.nodes.filter((other) => other !== node);
  },
};

/**
 * Has a row of `peer` replace one of a third device's on `node`. Where nothing is passed on, a
 * history seldom gets there by itself.
 */
async function coverRow(scenario, node, peer) {
  const { world } = scenario;
  const third = scenario.pick(world.nodes.filter((other) => other !== node && other !== peer));
  const key = scenario.pick(scenario.keys);
  for (const writer of third ? [third, peer] : []) {
    world.connect(node, writer);
    await scenario.write(writer, key);
    scenario.sync(node, writer, 'pull');
    await world.settle();
  }
}

async function close(node) {
  node.transaction = undefined;
  await node.close();
  await drained();
}

async function whileClosed(scenario, node, meddle) {
  await close(node);
  meddle();
  await node.open().catch((error) => {
    // Refusing a mixed folder is right too. The developer then puts the copy back whole.
    if (!/different times/.test(error.message)) throw error;
    node.disk.entries = new Map(node.copy);
    return node.open();
  });
  node.disk.stoppedCleanly = true;
  scenario.observe(node, node.disk.entries, node.isGoingBack);
}

/** Copies the folder the first time, reopens the store perhaps, and then puts the copy back. */
async function withCopy(scenario, node, entriesFrom, isUnnoticed) {
  if (!node.copy || scenario.chance(4)) {
    await whileClosed(scenario, node, () => (node.copy ??= new Map(node.disk.entries)));
    return false;
  }
  node.isGoingBack = true;
  node.wasRolledBackUnnoticed ||= isUnnoticed;
  await whileClosed(scenario, node, () => {
    node.disk.entries = entriesFrom(node.copy);
    node.disk.stoppedCleanly = isUnnoticed;
  });
  node.isGoingBack = false;
  // Before any peer can say which counters it has seen.
  while (isUnnoticed && !scenario.chance(3)) await scenario.write(node);
}
