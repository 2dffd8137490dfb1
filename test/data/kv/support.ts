import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { MemoryLevel } from 'memory-level';
import { expect } from 'vitest';
import { EmulatedDevice } from '../../../src/emulator/emulated-device.js';
import { distributedKVStore as kv } from '../../../src/index.js';
import { startEmulator } from '../../support/emulator.js';
import { isLock } from '../../support/locks.js';

export { kv };

export const BUNDLE = 'com.example.app';
export const { SINGLE_VERSION: SINGLE, DEVICE_COLLABORATION: DEVICE } = kv.KVStoreType;
export const { S1, S2, S3, S4 } = kv.SecurityLevel;
export const [LOCAL, REMOTE, ALL] = [0, 1, 2];

const TYPES = [
  ['a single store', SINGLE],
  ['a device store', DEVICE],
] as const;

export const ON_DISK = TYPES.map(([name, type]) => ({ name, type, inMemory: false }));

/** Both types of store on both back ends, for `describe.each`. */
export const SETUPS = [false, true].flatMap((inMemory) =>
  TYPES.map(([name, type]) => ({
    name: `${name} ${inMemory ? 'in memory' : 'on disk'}`,
    type,
    inMemory,
  })),
);

/** A phone with a manager. `open` fills in the set-up's type and a security level. */
export async function startPhone({ type = SINGLE, inMemory = true } = {}, emulatorOptions = {}) {
  const storage = inMemory ? () => new MemoryLevel() : undefined;
  const started = await startEmulator({ storage, ...emulatorOptions });
  const phone = await started.emulator.addDevice({ name: 'phone' });
  const managerOn = (device, bundleName = BUNDLE) =>
    kv.createKVManager({ context: device.context, bundleName });
  const manager = managerOn(phone);
  const optionsWith = (options = {}) => ({ kvStoreType: type, securityLevel: S1, ...options });
  return {
    ...started,
    phone,
    manager,
    managerOn,
    optionsWith,
    folder: EmulatedDevice.unwrap(phone).folder,
    open: (options = {}, storeId = 'notes') => manager.getKVStore(storeId, optionsWith(options)),
    close: (storeId = 'notes') => manager.closeKVStore(BUNDLE, storeId),
    remove: (storeId = 'notes') => manager.deleteKVStore(BUNDLE, storeId),
    settled: () => started.emulator.settled(),
    hintIds: () => started.eventsOf('hint').map(({ id }) => id),
    /** The notifications that a listener of this type gets. */
    listen(store, subscribeType = ALL) {
      const heard = [];
      store.on('dataChange', subscribeType, (notification) => heard.push(notification));
      return heard;
    },
  };
}

/** The same, with the store `notes` open. */
export async function startStore(setup = {}, options = {}, emulatorOptions = {}) {
  const started = await startPhone(setup, emulatorOptions);
  return { ...started, store: await started.open(options) };
}

export const entry = (key, value, type = 0) => ({ key, value: { type, value } });

export const entries = (object) => Object.entries(object).map(([key, value]) => entry(key, value));

export const pairsOf = (list) => list.map(({ key, value }) => [key, value.value]);

export const contentOf = async (store) =>
  Object.fromEntries(pairsOf(await store.getEntries(new kv.Query())));

/** The error that a call throws at once. */
export function thrown(call) {
  try {
    call();
  } catch (error) {
    expect(error.hint).toBeTruthy();
    return error;
  }
  return expect.unreachable('the call did not throw');
}

/** The error that a promise rejects with. */
export async function rejection(promise) {
  const error = await promise.then(
    () => expect.unreachable('the call did not fail'),
    (error) => error,
  );
  expect(error.hint).toBeTruthy();
  return error;
}

export const codeOf = async (promise) => (await rejection(promise)).code;

/** `name` is a string, `age` an indexed integer. */
export function personSchema({ extra = undefined, mode = 0 } = {}) {
  const schema = new kv.Schema();
  const fields = [
    ['name', kv.ValueType.STRING, ''],
    ['age', kv.ValueType.INTEGER, '0'],
    ...(extra ? [[extra, kv.ValueType.STRING, 'none']] : []),
  ];
  for (const [name, type, byDefault] of fields) {
    const node = new kv.FieldNode(name);
    node.type = type;
    node.default = byDefault;
    schema.root.appendChild(node);
  }
  schema.indexes = ['$.age'];
  schema.mode = mode;
  return schema;
}

export const person = (name, age) => JSON.stringify({ age, name });

/** Every file below a folder except locks, by its path. */
export function filesIn(folder) {
  const files = readdirSync(folder, { recursive: true, withFileTypes: true })
    .filter((file) => file.isFile())
    .map((file) => join(file.parentPath ?? file.path, file.name))
    .filter((path) => !isLock(path));
  return new Map(files.map((path) => [path, readFileSync(path)]));
}
