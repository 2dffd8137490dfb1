import assert from 'node:assert/strict';
import { setImmediate as turn } from 'node:timers/promises';
import fc from 'fast-check';
import { distributedKVStore } from '../../../src/index.js';
import { Model } from './model.js';
import { World } from './world.js';

const KEYS = ['a1', 'a2', 'a3', 'b1', 'b2', 'c'];
const STEPS = 120;
const { PULL_ONLY, PUSH_ONLY, PUSH_PULL } = distributedKVStore.SyncMode;

/** One seeded run. Throws if the devices do anything that the model forbids. */
export class Scenario {
  model = new Model();
  conflicts = [];
  #values = 0;

  constructor(emulator, seed) {
    const numbers = fc.sample(fc.noBias(fc.nat()), { seed, numRuns: 256 });
    let drawn = 0;
    // Each lap through the sample takes other bits of it.
    this.below = (bound) =>
      Math.floor(numbers[drawn % 256] / 3 ** Math.floor(drawn++ / 256)) % bound;
    this.emulator = emulator;
    this.seed = seed;
  }

  pick(items) {
    return items[this.below(items.length)];
  }

  async run(behaviour) {
    const { emulator, model } = this;
    this.automatic = behaviour === 'documented' && this.below(2) === 0;
    this.lossy = !this.automatic || this.below(2) === 0;
    const handles = emulator.devices.slice(0, 3 + this.below(6));
    const world = (this.world = await World.create(
      handles,
      `seed_${this.seed}`,
      () => this.automatic,
    ));
    const subscription = emulator.events$.subscribe((event) => {
      if (event.type === 'conflict') this.conflicts.push(event);
    });
    try {
      for (const node of world.nodes) this.link(node);
      for (let step = 0; step < STEPS; step++) {
        await this.step(this.pick(world.nodes));
        await turn();
        await this.observeAll();
      }
      if (!this.lossy) await this.checkGroupsAgree();
      await this.reunite(behaviour);
      for (const key of KEYS) {
        for (const { name } of world.nodes) {
          assert(
            model.shown(name, key) === model.latest(key),
            `${name} lacks the winner of ${key}`,
          );
        }
      }
      for (const conflict of this.conflicts) model.checkConflict(conflict);
    } finally {
      subscription.unsubscribe();
      await world.destroy();
    }
  }

  step(node) {
    const roll = this.below(100);
    if (roll < 12) return this.write(node, 1, (store, [[key, value]]) => store.put(key, value));
    if (roll < 17) return this.write(node, 1, (store, [[key]]) => store.delete(key), true);
    if (roll < 20) return this.write(node, 3, (store, pairs) => store.putBatch(pairs.map(toEntry)));
    if (roll < 22)
      return this.write(
        node,
        3,
        (store, pairs) => store.deleteBatch(pairs.map(([key]) => key)),
        true,
      );
    if (roll < 25) return this.transact(node);
    if (roll < 40) return this.sync(node);
    if (roll < 46) return this.link(node);
    if (roll < 48) return this.world.disconnect(node, this.peerOf(node));
    if (roll < 49) return this.partition();
    if (roll < 50) return this.world.restart(node);
    return this.carryFrames();
  }

  peerOf(node) {
    return this.pick(this.world.nodes.filter((other) => other !== node));
  }

  link(node) {
    for (const peer of [this.peerOf(node), this.peerOf(node)]) this.world.connect(node, peer);
  }

  partition() {
    const { nodes } = this.world;
    const left = nodes.filter(() => this.below(2) === 0);
    for (const a of left) for (const b of nodes) if (!left.includes(b)) this.world.disconnect(a, b);
  }

  /** Each frame carried may be lost, repeated, or taken out of order. */
  async carryFrames() {
    for (let count = 1 + this.below(6); count > 0; count--) {
      const wire = this.pick(this.world.busyWires);
      if (!wire) return;
      const fate = this.lossy ? this.below(20) : undefined;
      const index = fate < 6 ? this.below(wire.inFlight.length) : 0;
      if (fate === 0) wire.inFlight.splice(index, 1);
      else wire.deliver(index, fate === 1 || fate === 2);
      await turn();
    }
  }

  newPairs(count) {
    const keys = new Set(Array.from({ length: count }, () => this.pick(KEYS)));
    return [...keys].map((key) => [key, `v${this.#values++}`]);
  }

  async write(node, count, call, deletes = false) {
    const pairs = this.newPairs(count).map(([key, value]) => [key, deletes ? undefined : value]);
    await this.commit(node, pairs, () => call(node.store, pairs));
  }

  /** Frames keep flowing while it is open, so an uncommitted write that travelled would show. */
  async transact(node) {
    const pairs = this.newPairs(3).map(([key, value]) => [key, this.below(3) ? value : undefined]);
    const { store } = node;
    await store.startTransaction();
    for (const [key, value] of pairs) await (value ? store.put(key, value) : store.delete(key));
    this.sync(node);
    await this.carryFrames();
    if (this.below(3) === 0) await store.rollback();
    else await this.commit(node, pairs, () => store.commit());
  }

  async commit(node, pairs, call) {
    await this.observeAll();
    const start = node.replica.stamp() / 1000;
    await call();
    const during = [start, node.replica.stamp() / 1000];
    for (const [key, value] of pairs) {
      // Deleting what is not there is no write.
      if (value === undefined && this.model.shown(node.name, key)?.value === undefined) continue;
      const version = await node.replica.read((view) => view.versionOf(key));
      this.model.wrote(node.name, key, value, version, during);
    }
  }

  sync(node) {
    const peer = this.pick(this.world.nodes.filter((other) => this.world.wireBetween(node, other)));
    if (!peer) return;
    const ids = [peer.handle.networkId];
    const mode = this.pick([PULL_ONLY, PUSH_ONLY, PUSH_PULL]);
    const query = new distributedKVStore.Query();
    const roll = this.below(6);
    if (roll === 0) node.store.sync(ids, query.prefixKey(this.pick(['a', 'b'])), mode);
    else if (roll === 1) node.store.sync(ids, query.limit(2, 0), mode);
    else node.store.sync(ids, mode);
  }

  async observeAll() {
    for (const { name, replica } of this.world.nodes) {
      await replica.read((view) => {
        for (const key of KEYS) this.model.observe(name, key, view.get(key), view.versionOf(key));
      });
    }
  }

  async settle() {
    await this.world.deliverUntil(this.emulator.settled());
    await this.observeAll();
  }

  /** With no frame lost, autoSync alone must bring each connected group to agree. */
  async checkGroupsAgree() {
    await this.settle();
    for (const node of this.world.nodes) {
      for (const { name } of this.world.groupOf(node)) {
        const differing = KEYS.filter(
          (key) => this.model.shown(name, key) !== this.model.shown(node.name, key),
        );
        assert.deepEqual(differing, [], `${node.name} and ${name} are connected but differ`);
      }
    }
  }

  /** Joins the devices in a line, so that records must be passed on; on `device`, pair by pair. */
  async reunite(behaviour) {
    const { world } = this;
    const { nodes } = world;
    world.disconnectAll();
    const line = nodes.slice(1).map((node, index) => [nodes[index], node]);
    const allPairs = nodes.flatMap((a, index) => nodes.slice(index + 1).map((b) => [a, b]));
    const meetings = behaviour === 'device' ? allPairs : [...line, ...line.toReversed()];
    for (const [a, b] of meetings) {
      world.connect(a, b);
      if (this.automatic) continue;
      a.store.sync([b.handle.networkId], PUSH_PULL);
      await this.settle();
    }
    await this.settle();
  }
}

function toEntry([key, value]) {
  return { key, value: { type: distributedKVStore.ValueType.STRING, value } };
}
