import assert from 'node:assert/strict';
import {
  createEmulator,
  distributedKVStore as kv,
  explore,
  relationalStore,
} from '../../dist/index.js';
import { chunked, CREATE_TABLE } from '../support.js';
import { story } from '../story.js';

export const startEmulator = (dataDir) => createEmulator({ dataDir, hints: 'silent' });

export async function openOn(emulator, name, options) {
  const device = await emulator.addDevice({ name });
  const manager = kv.createKVManager({ context: device.context, bundleName: 'com.example.app' });
  const store = await manager.getKVStore('bench', {
    kvStoreType: kv.KVStoreType.SINGLE_VERSION,
    securityLevel: kv.SecurityLevel.S1,
    ...options,
  });
  return { device, store };
}

export const batchOf = (pairs) =>
  pairs.map(([key, value]) => ({ key, value: { type: kv.ValueType.STRING, value } }));

export function pull(store, from) {
  return new Promise((resolve, reject) => {
    store.on('syncComplete', ([[, status]]) => {
      store.off('syncComplete');
      if (status === 0) resolve();
      else reject(new Error(`sync ended with status ${status}`));
    });
    store.sync([from.networkId], kv.SyncMode.PULL_ONLY);
  });
}

export async function open(dir) {
  const emulator = await startEmulator(dir);
  const { store } = await openOn(emulator, 'a');
  return {
    put: (key, value) => store.put(key, value),
    batchOf,
    putBatch: (batch) => store.putBatch(batch),
    deleteBatch: (keys) => store.deleteBatch(keys),
    get: (key) => store.get(key),
    scan: (prefix) => store.getEntries(prefix),
    close: () => emulator.close(),
  };
}

export async function openFilledAndEmpty(dir, pairs) {
  const emulator = await startEmulator(dir);
  const [a, b] = [await openOn(emulator, 'a'), await openOn(emulator, 'b')];
  for (const chunk of chunked(pairs, 1000)) await a.store.putBatch(batchOf(chunk));
  return {
    catchUp: () => pull(b.store, a.device),
    count: () => b.store.getResultSize(new kv.Query()),
    close: () => emulator.close(),
  };
}

export async function openLinked(dir, onArrival) {
  const emulator = await startEmulator(dir);
  const a = await openOn(emulator, 'a', { autoSync: true });
  const b = await openOn(emulator, 'b', { autoSync: true });
  b.store.on('dataChange', kv.SubscribeType.SUBSCRIBE_TYPE_REMOTE, onArrival);
  await emulator.settled();
  return { put: (key, value) => a.store.put(key, value), close: () => emulator.close() };
}

export async function twoDeviceTest() {
  const emulator = await startEmulator();
  const a = await openOn(emulator, 'a', { autoSync: true });
  const b = await openOn(emulator, 'b', { autoSync: true });
  await a.store.put('key', 'value');
  await emulator.settled();
  assert.equal(await b.store.get('key'), 'value');
  await emulator.close();
}

export const search = explore;

export const tellStory = (options) => story(createEmulator, options);

export async function openTable(dir) {
  const emulator = await startEmulator(dir);
  const { context } = await emulator.addDevice({ name: 'a' });
  const securityLevel = relationalStore.SecurityLevel.S1;
  const store = await relationalStore.getRdbStore(context, { name: 'bench.db', securityLevel });
  await store.executeSql(CREATE_TABLE);
  return {
    insert: (name, text) => store.insert('note', { name, text }),
    async walk() {
      const rows = await store.querySql('SELECT id, name, text FROM note');
      let bytes = 0;
      while (rows.goToNextRow()) {
        if (rows.getLong(0) && rows.getString(1)) bytes += rows.getString(2).length;
      }
      rows.close();
      return bytes;
    },
    close: () => emulator.close(),
  };
}
