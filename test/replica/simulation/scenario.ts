import assert from 'node:assert/strict';
import { StampClock } from '../../../src/replica/records/clock.js';
import { decodeRecord } from '../../../src/replica/records/record.js';
import { recordTextOf } from '../../../src/replica/records/stored-records.js';
import { StoreSchema } from '../../../src/replica/schema/schema.js';
import { MISHAPS } from './mishaps.js';
import { Model } from './model.js';
import { checkGroupsAgree, reunite } from './reunion.js';
import { drained, Node, World } from './world.js';

const STEPS = 50;
const schema = new StoreSchema({
  strict: false,
  skip: 0,
  fields: [{ path: 'even', type: 'boolean', nullable: true, default: null }],
  indexes: [],
});
const FILTERS = [{ clauses: [], prefix: 'a' }, { clauses: [{ op: 'limit', limit: 2, offset: 0 }] }];
/** Withdraws the rows that have stopped matching. */
const FIELD_FILTER = { clauses: [{ op: 'equalTo', field: '$.even', value: true }] };

/** One seeded history. Throws if the devices do anything that the model forbids. */
export class Scenario {
  keys = ['a1', 'a2', 'a3', 'b1', 'b2'];
  model = new Model();
  /** The names of the mishaps that took place. */
  happened = new Set();
  #state;
  #calls = 0;
  #wall = 1.7e15;
  #failure;
  /** By device and writer: the highest counter given out. */
  #counters = new Map();

  /** The last of `devices` joins only at the end. */
  constructor(devices, seed) {
    this.#state = Math.imul(seed, 0x9e3779b1);
    this.devices = devices;
    this.world = new World(devices[0].host.simulation);
    this.documented = devices[0].documented;
    const autoSync = this.documented && this.chance(2);
    /** Some stores have autoSync and some have not, so the reunion cannot count on it. */
    this.isMixed = !autoSync && this.chance(3);
    this.lossy = this.chance(2);
    this.withdraws = this.chance(4);
    // Each history has only some kinds of mishap, so that one does not hide the traces of another.
    this.mishaps = Object.keys(MISHAPS).filter(() => this.chance(4));
    this.options = { autoSync, schema: this.withdraws ? schema : undefined };
    this.sharedClock = this.chance(3) ? undefined : this.newClock();
  }

  /** Mulberry32. */
  below(bound) {
    let bits = (this.#state = (this.#state + 0x6d2b79f5) | 0);
    bits = Math.imul(bits ^ (bits >>> 15), bits | 1);
    bits ^= bits + Math.imul(bits ^ (bits >>> 7), bits | 61);
    return ((bits ^ (bits >>> 14)) >>> 0) % bound;
  }

  chance(oneIn) {
    return this.below(oneIn) === 0;
  }

  pick(items) {
    return items[this.below(items.length)];
  }

  /** The clock of a new process, on a machine whose time is up to an hour out. */
  newClock() {
    const error = this.below(7.2e6) * 1000 - 3.6e9;
    return new StampClock(() => (this.#wall += 1 + this.below(100_000)) + error);
  }

  async addNode(device) {
    const clock = this.sharedClock ?? this.newClock();
    const autoSync = this.isMixed ? this.chance(2) : this.options.autoSync;
    const node = new Node(device, { ...this.options, autoSync }, clock, (...args) =>
      this.#committed(...args),
    );
    await node.create();
    this.world.nodes.push(node);
    return node;
  }

  async run() {
    const { world } = this;
    const { events, activity } = this.devices[0].host;
    const stopListening = events.listen((event) => this.#guard(() => this.#hear(event)));
    try {
      for (const device of this.devices.slice(0, 3 + this.below(3))) await this.addNode(device);
      for (const node of world.nodes) {
        this.#link(node);
        if (this.chance(2)) node.copy = new Map(node.disk.entries);
      }
      for (let step = 0; step < STEPS; step++) {
        await this.#step(this.pick(world.nodes));
        await drained();
        this.check();
      }
      for (const node of world.nodes) if (node.transaction) await this.#endTransaction(node);
      if (this.options.autoSync && !this.lossy) await checkGroupsAgree(this);
      await reunite(this);
      assert.deepEqual(activity.describe(), [], 'some work never ended');
    } finally {
      stopListening();
      world.disconnect();
      for (const node of world.nodes) if (node.loaded) await node.close();
      await drained();
    }
  }

  check() {
    if (this.#failure) throw this.#failure;
    this.model.checkLosses();
  }

  /** Tells the model what `node` holds now. */
  observe(node, table, mayGoBack = false) {
    const rules = {
      mayErase: this.withdraws || node.isErasing,
      mayGoBack,
      isFrozen: node.transaction !== undefined && !node.isErasing,
    };
    for (const key of this.keys) {
      const text = recordTextOf(table, key);
      this.model.observe(node.name, key, text && decodeRecord(text), rules);
    }
  }

  sync(node, peer, mode, filter = undefined) {
    const checks = [
      mode !== 'push' && this.#expectArrival(peer, node),
      mode !== 'pull' && this.#expectArrival(node, peer),
    ];
    const outcomes = node.sync.sync(node.loaded, [peer.device.identity.networkId], mode, filter);
    void outcomes?.then(([{ failure }]) => {
      if (!failure && !filter) for (const check of checks) if (check) this.#guard(check);
    });
    return outcomes;
  }

  /** Status 0 means that `to` has all that `from` had to send, unless it has lost rows meanwhile. */
  #expectArrival(from, to) {
    const { model } = this;
    const setbacks = model.setbacks.get(to.name);
    const offered = this.keys
      .flatMap((key) => model.shown(from.name, key) ?? [])
      .filter(({ device }) => this.documented || device === from.name);
    const takeovers = offered.map(({ key }) => model.takeovers(from.name, key));
    const senderSetbacks = model.setbacks.get(from.name);
    return () => {
      if (model.setbacks.get(to.name) !== setbacks) return;
      if (model.setbacks.get(from.name) !== senderSetbacks) return;
      for (const [at, write] of offered.entries()) {
        // A device does not pass on the write that has replaced its own, and what it writes after
        // that may be too late for this sync.
        if (!this.documented && model.takeovers(from.name, write.key) !== takeovers[at]) continue;
        assert(
          model.shown(to.name, write.key)?.stamp >= write.stamp,
          `${to.name} lacks ${write.value} of ${from.name} after a sync with status 0`,
        );
      }
    };
  }

  async #step(node) {
    const roll = this.below(100);
    if (roll < 24) return this.write(node);
    if (roll < 29)
      return node.transaction ? this.#endTransaction(node) : this.#beginTransaction(node);
    if (roll < 46) return void this.#startSync(node);
    if (roll < 52) return this.#link(node);
    if (roll < 54) return this.pick(this.world.wires)?.close('cut');
    if (roll < 55) return this.world.disconnect(node);
    if (roll < 58)
      return this.world.simulation.runNext(this.lossy && this.chance(4) ? Infinity : 600);
    if (roll < 72) return this.#mishap(node);
    if (roll < 80) return this.world.settle();
    return this.#carryFrames();
  }

  async #mishap(node) {
    const name = this.pick(this.mishaps);
    if (name && (await MISHAPS[name](this, node)) !== false) this.happened.add(name);
  }

  #link(node) {
    const others = this.world.nodes.filter((other) => other !== node);
    for (const peer of [this.pick(others), this.pick(others)]) this.world.connect(node, peer);
  }

  #startSync(node) {
    const peer = this.pick(this.world.peersOf(node));
    const filtered = this.withdraws && this.chance(2) ? FIELD_FILTER : this.pick(FILTERS);
    const filter = this.chance(this.withdraws ? 2 : 4) ? filtered : undefined;
    if (peer) this.sync(node, peer, this.pick(['pull', 'push', 'push-pull']), filter);
  }

  /** Each frame carried may be lost, repeated, or taken out of order. */
  async #carryFrames() {
    for (let count = 1 + this.below(8); count > 0; count--) {
      const wire = this.pick(this.world.busyWires);
      if (!wire) return;
      const fate = this.lossy ? this.below(30) : undefined;
      const index = fate < 6 ? this.below(wire.inFlight.length) : 0;
      if (fate === 0) wire.inFlight.splice(index, 1);
      else wire.deliver(index, fate === 1 || fate === 2);
      if (!this.chance(4)) await drained();
    }
  }

  /** A put, a delete or a batch of either. */
  async write(node, key = undefined) {
    const number = ++this.#calls;
    const value = this.chance(5) ? undefined : `{"even":${this.chance(2)},"n":${number}}`;
    const keys = new Set(
      Array.from({ length: this.pick([1, 1, 3]) }, () => key ?? this.pick(this.keys)),
    );
    const writes = [...keys].map((key) =>
      this.model.prepare(node.name, key, value, node.clock, number),
    );
    const call = () => node.store.write([...keys].map((key) => ({ key, value })));
    if (!node.transaction) return this.#commit(node, writes, call);
    for (const write of writes) node.transaction.set(write.key, write);
    await call();
  }

  /** It stays open over the steps that follow, while frames keep arriving. */
  async #beginTransaction(node) {
    node.store.begin();
    node.transaction = new Map();
    await this.write(node);
  }

  async #endTransaction(node) {
    const writes = [...node.transaction.values()];
    node.transaction = undefined;
    if (this.chance(4)) return node.store.rollback();
    // removeDeviceData may have taken a row away in the meantime.
    for (const write of writes)
      if (!this.model.shown(node.name, write.key)) write.follows = undefined;
    await this.#commit(node, writes, () => node.store.commit());
  }

  async #commit(node, writes, call) {
    this.model.commit(writes);
    const stopListening = node.replica.wrote.listen((commit) => {
      const [writer, counter] = commit.last();
      const highest = this.#counters.get(writer) ?? 0;
      this.#counters.set(writer, Math.max(highest, counter));
      if (counter - commit.writes >= highest) return;
      assert(node.wasRolledBackUnnoticed, `${node.name} used a counter twice`);
      for (const write of writes) write.reusesCounter = true;
    });
    await call();
    stopListening();
    const isMissing = (write) => this.model.writes.includes(write) && !write.stamp;
    assert(!writes.some(isMissing), `a write on ${node.name} was not stored`);
  }

  #committed(node, table) {
    if (node.isOpen) this.#guard(() => this.observe(node, table));
  }

  #hear(event) {
    if (event.type === 'conflict') this.model.reported(event);
    if (event.type !== 'hint') return;
    if (event.id === 'sync-repaired') this.happened.add('repair');
    assert(!['sync-storage', 'sync-malformed-frame'].includes(event.id), event.message);
  }

  /** Keeps a failed check out of the code under test, which would take it for a failed disk. */
  #guard(check) {
    try {
      check();
    } catch (error) {
      this.#failure ??= error;
    }
  }
}
