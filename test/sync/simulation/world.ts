import { setImmediate as turn } from 'node:timers/promises';
import { KvService } from '../../../src/device/kv/kv-service.js';
import { KvSync } from '../../../src/device/sync/kv-sync.js';
import { EmulatedDevice } from '../../../src/emulator/emulated-device.js';
import { distributedKVStore } from '../../../src/index.js';
import { linkPair } from '../wire.js';

const bundleName = 'com.example.app';

/** Real devices and stores, used through the app's API, on a network that the test runs by hand. */
export class World {
  wires = new Map();
  nodes = [];

  /** The devices are offline, so that the only links between them are the ones made here. */
  static async create(handles, storeId, autoSyncOn) {
    const world = new World();
    for (const [index, handle] of handles.entries()) {
      const node = {
        handle,
        name: handle.name,
        device: EmulatedDevice.unwrap(handle),
        storeId,
        autoSync: autoSyncOn(index),
      };
      await open(node);
      world.nodes.push(node);
    }
    return world;
  }

  get busyWires() {
    return [...this.wires.values()].filter((wire) => wire.inFlight.length > 0);
  }

  wireBetween(a, b) {
    const wire = this.wires.get(pairOf(a, b));
    return wire?.open ? wire : undefined;
  }

  connect(a, b) {
    if (this.wireBetween(a, b)) return;
    const wire = linkPair(a.device.identity, b.device.identity);
    this.wires.set(pairOf(a, b), wire);
    a.device.service(KvSync).attach(wire.links[0]);
    b.device.service(KvSync).attach(wire.links[1]);
  }

  disconnect(a, b) {
    this.wireBetween(a, b)?.close('cut');
  }

  disconnectAll() {
    for (const wire of this.wires.values()) wire.close('cut');
  }

  async restart(node) {
    for (const other of this.nodes) this.disconnect(node, other);
    await node.handle.restart();
    await open(node);
  }

  /** The nodes that `node` can reach, directly or through others. */
  groupOf(node) {
    const group = new Set([node]);
    for (const member of group) {
      for (const other of this.nodes) if (this.wireBetween(member, other)) group.add(other);
    }
    return [...group];
  }

  /** Delivers every frame, in order, until `work` is done. */
  async deliverUntil(work) {
    let done = false;
    const finished = work.finally(() => (done = true));
    finished.catch(() => undefined);
    while (!done) {
      for (const wire of this.busyWires) while (wire.inFlight.length > 0) wire.deliver(0);
      await turn();
    }
    return finished;
  }

  async destroy() {
    this.disconnectAll();
    for (const { manager, storeId } of this.nodes) await manager.deleteKVStore(bundleName, storeId);
  }
}

const pairOf = (a, b) => [a.name, b.name].sort().join();

async function open(node) {
  node.manager = distributedKVStore.createKVManager({ context: node.handle.context, bundleName });
  node.store = await node.manager.getKVStore(node.storeId, {
    kvStoreType: distributedKVStore.KVStoreType.SINGLE_VERSION,
    securityLevel: distributedKVStore.SecurityLevel.S1,
    autoSync: node.autoSync,
    backup: false,
  });
  node.replica = (await node.device.service(KvService).find(bundleName, node.storeId)).replica;
}
