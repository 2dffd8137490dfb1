import { describe, expect, it } from 'vitest';
import {
  BUNDLE,
  DEVICE,
  entry,
  kv,
  ON_DISK,
  rejection,
  SINGLE,
  startPhone,
  startStore,
  thrown,
} from './support.js';

const STORE = `put putBatch delete deleteBatch removeDeviceData get getEntries getResultSet
  closeResultSet getResultSize backup restore startTransaction commit rollback enableSync
  setSyncRange sync on off`.split(/\s+/);
const SINGLE_ONLY =
  'deleteBackup backupEx restoreEx deleteBackupEx rekey setSyncParam getSecurityLevel'.split(' ');
const MANAGER = 'getKVStore closeKVStore deleteKVStore getAllKVStoreId on off'.split(' ');
const RESULT_SET = `getCount getPosition moveToFirst moveToLast moveToNext moveToPrevious move
  moveToPosition isFirst isLast isBeforeFirst isAfterLast getEntry`.split(/\s+/);
const QUERY = `reset equalTo notEqualTo greaterThan lessThan greaterThanOrEqualTo lessThanOrEqualTo
  isNull inNumber inString notInNumber notInString like unlike and or orderByAsc orderByDesc limit
  isNotNull beginGroup endGroup prefixKey setSuggestIndex deviceId getSqlLike`.split(/\s+/);

function membersOf(object) {
  const names = new Set();
  for (let level = object; level !== Object.prototype; level = Object.getPrototypeOf(level)) {
    for (const name of Object.getOwnPropertyNames(level)) names.add(name);
  }
  names.delete('constructor');
  return names;
}

describe('the module', () => {
  it('has exactly the declared members, under every name', async () => {
    const { phone } = await startPhone();
    const declared = `Constants FieldNode KVStoreType Query Schema SecurityLevel SubscribeType
      SyncMode ValueType createKVManager`.split(/\s+/);
    const bound = phone.require('@kit.ArkData').distributedKVStore;
    expect(Object.keys(kv).sort()).toEqual(declared);
    expect(Object.keys(bound).sort()).toEqual(declared);
    expect(phone.require('@ohos.data.distributedKVStore').default.Query).toBe(kv.Query);
  });

  it.each(
    Object.entries({
      Constants: {
        MAX_KEY_LENGTH: 1024,
        MAX_VALUE_LENGTH: 4194303,
        MAX_KEY_LENGTH_DEVICE: 896,
        MAX_STORE_ID_LENGTH: 128,
        MAX_QUERY_LENGTH: 512000,
        MAX_BATCH_SIZE: 128,
      },
      ValueType: { STRING: 0, INTEGER: 1, FLOAT: 2, BYTE_ARRAY: 3, BOOLEAN: 4, DOUBLE: 5 },
      SecurityLevel: { S1: 2, S2: 3, S3: 5, S4: 6 },
      KVStoreType: { DEVICE_COLLABORATION: 0, SINGLE_VERSION: 1 },
      SyncMode: { PULL_ONLY: 0, PUSH_ONLY: 1, PUSH_PULL: 2 },
      SubscribeType: { SUBSCRIBE_TYPE_LOCAL: 0, SUBSCRIBE_TYPE_REMOTE: 1, SUBSCRIBE_TYPE_ALL: 2 },
    }),
  )("freezes %s with a device's values", (name, values) => {
    expect(kv[name]).toEqual(values);
    expect(Object.isFrozen(kv[name])).toBe(true);
  });

  it('gives each class exactly the declared members', async () => {
    const { manager, store, open } = await startStore();
    expect(membersOf(manager)).toEqual(new Set(MANAGER));
    expect(membersOf(store)).toEqual(new Set([...STORE, ...SINGLE_ONLY]));
    expect(membersOf(await open({ kvStoreType: DEVICE }, 'other'))).toEqual(membersOf(store));
    expect(membersOf(await store.getResultSet('a'))).toEqual(new Set(RESULT_SET));
    expect(membersOf(new kv.Query())).toEqual(new Set(QUERY));
    expect(membersOf(new kv.Schema())).toEqual(new Set(['root', 'indexes', 'mode', 'skip']));
    expect(membersOf(new kv.FieldNode('a'))).toEqual(
      new Set(['appendChild', 'default', 'defaultValue', 'nullable', 'type']),
    );
  });

  it("leaves seven methods out of a device store under the behaviour 'device'", async () => {
    const { store, open } = await startStore({ type: DEVICE }, {}, { behaviour: 'device' });
    expect(membersOf(store)).toEqual(new Set(STORE));
    await store.put('a', 1);
    expect(await store.get('', 'a')).toBe(1);
    expect(await (await open({ kvStoreType: SINGLE }, 'other')).getSecurityLevel()).toBe(2);
  });

  it('says once that an app uses one of the seven, and only on a device store', async () => {
    const { store, open, hintIds } = await startStore();
    await store.getSecurityLevel();
    const other = await open({ kvStoreType: DEVICE }, 'other');
    await other.put('a', 1);
    expect(hintIds()).toEqual([]);
    await other.getSecurityLevel();
    await other.setSyncParam(0);
    expect(hintIds()).toEqual(['behaviour-device-store-methods']);
  });
});

describe.each(ON_DISK)('calls on $name', (setup) => {
  it('all have a callback form, which returns undefined and passes undefined as the error', async () => {
    const { manager, optionsWith, phone } = await startPhone(setup);
    const call = (object, method, ...args) =>
      new Promise((resolve) =>
        expect(object[method](...args, (...got) => resolve(got))).toBeUndefined(),
      );
    const succeeds = async (...args) => {
      const got = await call(...args);
      expect(got).toHaveLength(2);
      expect(got[0]).toBeUndefined();
      return got[1];
    };
    const store = await succeeds(manager, 'getKVStore', 'notes', optionsWith());
    const withoutResult = [
      ['startTransaction'],
      ['put', 'a', 'one'],
      ['commit'],
      ['putBatch', [entry('b', 'two'), entry('c', 'three')]],
      ['backup', 'first'],
      ['delete', 'a'],
      ['restore', 'first'],
      ['deleteBatch', ['b', 'c']],
      ['startTransaction'],
      ['rollback'],
      ['enableSync', true],
      ['setSyncRange', ['x'], ['y']],
      ['setSyncParam', 100],
      ['removeDeviceData', phone.networkId],
    ];
    for (const args of withoutResult) expect(await succeeds(store, ...args)).toBeUndefined();
    expect(await succeeds(store, 'get', 'a')).toBe('one');
    expect(await succeeds(store, 'getEntries', 'a')).toEqual([entry('a', 'one')]);
    expect(await succeeds(store, 'getResultSize', new kv.Query())).toBe(1);
    expect(await succeeds(store, 'getSecurityLevel')).toBe(2);
    expect(await succeeds(store, 'deleteBackup', ['first'])).toEqual([['first', 0]]);
    await succeeds(store, 'closeResultSet', await succeeds(store, 'getResultSet', 'a'));
    expect(await call(store, 'get', 'b')).toEqual([
      expect.objectContaining({ code: 15100004 }),
      undefined,
    ]);
    expect(await succeeds(manager, 'getAllKVStoreId', BUNDLE)).toEqual(['notes']);
    await succeeds(manager, 'closeKVStore', BUNDLE, 'notes');
    await succeeds(manager, 'deleteKVStore', BUNDLE, 'notes');
    expect(await succeeds(manager, 'getAllKVStoreId', BUNDLE)).toEqual([]);
  });

  it('throw for a wrong argument in both forms', async () => {
    const { store } = await startStore(setup);
    const methods = `put putBatch delete deleteBatch get getEntries getResultSet closeResultSet
      getResultSize backup restore deleteBackup enableSync setSyncRange setSyncParam
      removeDeviceData sync on off`.split(/\s+/);
    for (const method of methods) {
      expect(thrown(() => store[method]()).code, method).toBe(401);
      expect(thrown(() => store[method](() => {})).code, method).toBe(401);
    }
    expect(thrown(() => store.put()).message).toBe(
      'Parameter error: Parameters verification failed.Parameter error:Mandatory parameters are left unspecified',
    );
  });

  it('fail with plain errors whose hint is not enumerable', async () => {
    const { store, eventsOf } = await startStore(setup);
    const error = await rejection(store.get('absent'));
    expect(error.constructor).toBe(Error);
    expect(error.message).toBe('Not found.');
    expect({ ...error }).toEqual({ code: 15100004 });
    expect(eventsOf('hint')).toMatchObject([{ id: 'key-not-found', message: error.hint }]);
    const blank = await rejection(store.commit());
    expect(blank).toMatchObject({ code: '', message: blank.hint });
  });

  it('reject without a code when a method without parameters is given one', async () => {
    const { store } = await startStore(setup);
    for (const method of ['startTransaction', 'commit', 'rollback', 'rekey', 'getSecurityLevel']) {
      const error = await rejection(store[method](1));
      expect(error.message).toBe('required no arguments!');
      expect(error).not.toHaveProperty('code');
    }
    await store.put('a', 1, 'surplus');
  });
});
