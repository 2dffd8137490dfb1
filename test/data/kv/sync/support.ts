import { distributedKVStore as kv } from '../../../../src/index.js';
import { startEmulator } from '../../../support/emulator.js';

export const BUNDLE = 'com.example.app';
export const { PULL_ONLY, PUSH_ONLY, PUSH_PULL } = kv.SyncMode;
export const STATUS = { ok: 0, error: 27459584, timeout: 27459599, security: 27459616 };

export const managerOf = (device) =>
  kv.createKVManager({ context: device.context, bundleName: BUNDLE });

export function openStore(device, options = {}) {
  return managerOf(device).getKVStore('notes', {
    kvStoreType: kv.KVStoreType.SINGLE_VERSION,
    securityLevel: kv.SecurityLevel.S1,
    ...options,
  });
}

/**
 * Devices a, b, c... each with the store open. An entry of `each` holds that store's own options,
 * and the device's under `device`; `null` opens no store.
 */
export async function group(each, { store: shared, ...options } = {}) {
  const started = await startEmulator(options);
  const nodes = [];
  for (const [index, own] of each.entries()) {
    const { device: deviceOptions, ...storeOptions } = own ?? {};
    const device = await started.emulator.addDevice({ name: 'abcdefgh'[index], ...deviceOptions });
    const store = own && (await openStore(device, { ...shared, ...storeOptions }));
    nodes.push({ device, id: device.networkId, store });
  }
  await started.emulator.settled();
  const hints = (id) => started.eventsOf('hint').filter((hint) => hint.id === id);
  const recordsSent = () => started.eventsOf('sync').reduce((sum, { records }) => sum + records, 0);
  return { ...started, nodes, hints, recordsSent, settled: () => started.emulator.settled() };
}

/** Syncs, and resolves to the status that `syncComplete` gives for the peer. */
export function sync(from, to, mode = PUSH_PULL, query = undefined) {
  return new Promise((resolve) => {
    const listener = ([[, status]]) => {
      from.store.off('syncComplete', listener);
      resolve(status);
    };
    from.store.on('syncComplete', listener);
    if (query) from.store.sync([to.id], query, mode);
    else from.store.sync([to.id], mode);
  });
}

export async function contentOf({ store }) {
  const entries = await store.getEntries(new kv.Query());
  return Object.fromEntries(entries.map(({ key, value }) => [key, value.value]));
}

export function remoteChanges({ store }) {
  const pairs = (entries) => entries.map(({ key, value }) => [key, value.value]);
  const changes = [];
  store.on('dataChange', kv.SubscribeType.SUBSCRIBE_TYPE_REMOTE, (change) =>
    changes.push({
      deviceId: change.deviceId,
      inserted: pairs(change.insertEntries),
      updated: pairs(change.updateEntries),
      deleted: pairs(change.deleteEntries),
    }),
  );
  return changes;
}

/** A compatible schema of INTEGER fields that default to 0. */
export function schemaOf(...names) {
  const schema = new kv.Schema();
  for (const name of names) {
    const field = new kv.FieldNode(name);
    field.type = kv.ValueType.INTEGER;
    field.nullable = true;
    field.default = '0';
    schema.root.appendChild(field);
  }
  return schema;
}

export function entries(count, value = 'x'.repeat(100)) {
  return Array.from({ length: count }, (_, index) => ({
    key: `k${index}`,
    value: { type: 0, value },
  }));
}
