import assert from 'node:assert/strict';
import { KvService } from '../../../src/data/kv/engine/kv-service.js';
import { LoadedStore } from '../../../src/data/kv/engine/loaded-store.js';
import { OpenStore } from '../../../src/data/kv/engine/open-store.js';
import { newSettings } from '../../../src/data/kv/engine/store-settings.js';
import { KvSync } from '../../../src/data/kv/engine/sync/kv-sync.js';
import { PeerSessions } from '../../../src/device/peer-sessions.js';
import { Replica } from '../../../src/replica/records/replica.js';
import { linkPair } from '../../data/kv/sync/wire.js';
import { Disk } from './disk.js';

const address = { bundleName: 'com.example.app', storeId: 'notes' };
/** Longer than the delays of autoSync, and shorter than the tick that watches a silent peer. */
const SHORT_DELAY_MS = 600;
const MAX_SETTLING_STEPS = 5000;

/** Resolves once no promise callback is left to run. The simulation takes no step by itself then. */
export const drained = () =>
  new Promise((resolve) => queueMicrotask(() => process.nextTick(resolve)));

/** A real device with one real store, on a disk that the test can meddle with. */
export class Node {
  constructor(device, options, clock, committed) {
    Object.assign(this, { device, name: device.name, options, clock });
    this.disk = new Disk((table) => committed(this, table));
    this.service = device.service(KvService);
    this.service.find = async () => this.loaded;
    this.sync = device.service(KvSync);
  }

  get replica() {
    return this.loaded.replica;
  }

  async create() {
    const creation = { settings: {}, encrypt: false, schema: this.options.schema };
    this.#use(await Replica.create(this.disk, this.device.identity, creation, this.clock));
  }

  async open() {
    this.#use(await Replica.open(this.disk, this.device.identity, this.clock));
  }

  async close() {
    const { loaded, store } = this;
    this.loaded = undefined;
    await store.close('deleted');
    await loaded.unload();
    this.isOpen = false;
  }

  #use(replica) {
    const settings = newSettings(address, { kind: 'single', securityLevel: 1, ...this.options });
    this.loaded = new LoadedStore(this.device, address, this.disk, replica, settings);
    this.isOpen = true;
    this.store = new OpenStore(this.loaded, this.service, true);
    this.service.loaded.emit(this.loaded);
    this.loaded.autoSync = this.options.autoSync;
    this.loaded.configured.emit();
  }
}

/** Nodes on a network that the test runs by hand. Their devices are offline, and have no other. */
export class World {
  nodes = [];
  wires = [];

  constructor(readonly simulation) {}

  get busyWires() {
    return this.wires.filter((wire) => wire.inFlight.length > 0);
  }

  wireBetween(a, b) {
    return this.wires.find(
      ({ open, ends }) => open && a !== b && ends.includes(a) && ends.includes(b),
    );
  }

  peersOf(node) {
    return this.nodes.filter((other) => this.wireBetween(node, other));
  }

  connect(a, b) {
    if (this.wireBetween(a, b)) return;
    const wire = Object.assign(
      linkPair(a.device.identity, b.device.identity, this.simulation.scheduler.lane()),
      { ends: [a, b] },
    );
    this.wires = [...this.wires.filter(({ open }) => open), wire];
    a.device.service(PeerSessions).attach(wire.links[0]);
    b.device.service(PeerSessions).attach(wire.links[1]);
  }

  /** Cuts the links of `node`, or all links. */
  disconnect(node = undefined) {
    for (const wire of this.wires) if (!node || wire.ends.includes(node)) wire.close('cut');
  }

  /** The nodes that `node` can reach, directly or through others. */
  groupOf(node) {
    const group = new Set([node]);
    for (const member of group) for (const peer of this.peersOf(member)) group.add(peer);
    return [...group];
  }

  /** Delivers every frame in order and lets short delays pass, until nothing is left to do. */
  async settle() {
    for (let steps = 0; steps < MAX_SETTLING_STEPS; steps++) {
      await drained();
      const { busyWires } = this;
      for (const wire of busyWires) while (wire.inFlight.length > 0) wire.deliver(0);
      if (busyWires.length === 0 && !this.simulation.runNext(SHORT_DELAY_MS)) return;
    }
    assert.fail('the devices never stop talking');
  }
}
