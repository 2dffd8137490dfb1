import { describe, expect, it } from 'vitest';
import { tempDir } from '../../support/temp.js';
import {
  BUNDLE,
  codeOf,
  contentOf,
  DEVICE,
  kv,
  rejection,
  S1,
  S2,
  S3,
  SETUPS,
  SINGLE,
  startPhone,
  startStore,
  thrown,
} from './support.js';

describe('createKVManager', () => {
  it('throws for a bad config', async () => {
    const { context } = (await startPhone()).phone;
    const contexts = [
      undefined,
      {},
      { stageMode: true, area: 1 },
      { stageMode: true, databaseDir: '/a' },
    ];
    const configs = [
      undefined,
      ...[undefined, '', 1].map((bundleName) => ({ context, bundleName })),
      ...contexts.map((context) => ({ context, bundleName: BUNDLE })),
    ];
    for (const config of configs) expect(thrown(() => kv.createKVManager(config)).code).toBe(401);
  });

  it('finds the same stores through every context of the device', async () => {
    const { phone, store, optionsWith } = await startStore();
    await store.put('a', 1);
    const bound = phone.require('@kit.ArkData').distributedKVStore;
    const contexts = [
      phone.context.getApplicationContext(),
      phone.require('@ohos.ability.featureAbility').getContext(),
      { stageMode: true, databaseDir: '/data/storage/el2/database/made_up', area: 1 },
      { stageMode: false },
    ];
    for (const context of contexts) {
      const manager = bound.createKVManager({ context, bundleName: BUNDLE });
      expect(await (await manager.getKVStore('notes', optionsWith())).get('a')).toBe(1);
    }
  });

  it('takes another bundle name for another app, and rejects an impossible one later', async () => {
    const { phone, store, managerOn, optionsWith } = await startStore();
    await store.put('a', 1);
    await store.backup('first');
    for (const name of ['com.example.other', '..', 'COM.EXAMPLE.APP']) {
      const other = await managerOn(phone, name).getKVStore('notes', optionsWith());
      expect(await contentOf(other)).toEqual({});
      expect(await codeOf(other.restore('first'))).toBe(401);
    }
    for (const name of ['a/b', 'a###b', '应用', 'a'.repeat(257)]) {
      expect(await codeOf(managerOn(phone, name).getKVStore('notes', optionsWith()))).toBe(401);
    }
  });
});

describe('getKVStore', () => {
  it('throws for a bad id or option', async () => {
    const { manager, open, close, remove } = await startPhone();
    for (const id of ['', 'a-b', '../a', 'a\n', '文', 'a'.repeat(129), 1, null]) {
      for (const call of [() => open({}, id), () => close(id), () => remove(id)]) {
        expect(thrown(call).code).toBe(401);
      }
    }
    const options = [
      ...[undefined, 0, 1, 4, '2'].map((securityLevel) => ({ securityLevel })),
      ...[2, -1, '1'].map((kvStoreType) => ({ kvStoreType })),
      ...['createIfMissing', 'encrypt', 'backup', 'autoSync', 'schema', 'rootDir'].map((name) => ({
        [name]: 1,
      })),
    ];
    for (const option of options)
      expect(thrown(() => open(option)).hint).toContain(Object.keys(option)[0]);
    expect(thrown(() => manager.getKVStore('notes')).code).toBe(401);
    await open({}, 'A_1'.padEnd(128, 'a'));
  });

  it('makes a device store by default, takes null for a default and ignores a string schema', async () => {
    const { open, phone } = await startPhone();
    const store = await open({
      kvStoreType: null,
      encrypt: null,
      createIfMissing: undefined,
      schema: 'x',
    });
    await store.put('a', 1);
    expect(await store.get(phone.networkId, 'a')).toBe(1);
  });

  it('allows each app 16 open stores, also when they open at once', async () => {
    const { open, close, phone, managerOn, optionsWith, hintIds } = await startPhone();
    const ids = Array.from({ length: 18 }, (_, index) => `s${index}`);
    const outcomes = await Promise.allSettled(ids.map((id) => open({}, id)));
    expect(outcomes.map(({ reason }) => reason?.code)).toEqual([...Array(16), 15100001, 15100001]);
    expect(outcomes[16].reason.hint).toContain(ids.slice(0, 16).join(', '));
    expect(hintIds()).toContain('behaviour-store-cap');
    await managerOn(phone, 'com.example.other').getKVStore('s0', optionsWith());
    await open({}, 's0');
    await close('s0');
    expect(await codeOf(open({}, 's16'))).toBe(15100001);
    await Promise.all([close('s0'), open({}, 's16')]);
  });

  it("has no such cap under the behaviour 'device'", async () => {
    const { open, manager } = await startPhone({}, { behaviour: 'device' });
    await Promise.all(Array.from({ length: 17 }, (_, index) => open({}, `s${index}`)));
    expect(await manager.getAllKVStoreId(BUNDLE)).toHaveLength(17);
  });
});

describe.each(SETUPS)('$name', (setup) => {
  it('refuses changed options, open or closed, and says which', async () => {
    const { open, close, phone, optionsWith } = await startStore(setup, { securityLevel: S2 });
    const context = phone.context.createAreaModeContext(0);
    const inOtherArea = kv.createKVManager({ context, bundleName: BUNDLE });
    const changes = [
      [
        () => open({ securityLevel: S2, kvStoreType: setup.type === SINGLE ? DEVICE : SINGLE }),
        'kvStoreType',
      ],
      [() => open({ securityLevel: S2, encrypt: true }), 'encrypt: false, now true'],
      [() => open({ securityLevel: S1 }), 'S2, now the lower S1'],
      [() => inOtherArea.getKVStore('notes', optionsWith({ securityLevel: S2 })), 'EL2, now EL1'],
    ];
    for (let round = 0; round < 2; round++) {
      for (const [call, hint] of changes) {
        expect(await rejection(call())).toMatchObject({
          code: 15100002,
          hint: expect.stringContaining(hint),
        });
      }
      await close();
    }
    await open({ securityLevel: S2, backup: false, autoSync: true, createIfMissing: false });
  });

  it('records a higher level only while closed', async () => {
    const { open, close } = await startStore(setup);
    expect(await (await open({ securityLevel: S3 })).getSecurityLevel()).toBe(S1);
    await Promise.all([close(), close()]);
    expect(await (await open({ securityLevel: S2 })).getSecurityLevel()).toBe(S2);
    await close();
    expect(await codeOf(open())).toBe(15100002);
  });

  it('is not created with createIfMissing: false', async () => {
    const { open, manager } = await startPhone(setup);
    expect(await codeOf(open({ createIfMissing: false }))).toBe(401);
    expect(await manager.getAllKVStoreId(BUNDLE)).toEqual([]);
  });

  it('stays open until each open has had its close', async () => {
    const { open, close } = await startPhone(setup);
    const [first, second] = await Promise.all([open(), open()]);
    expect(first).not.toBe(second);
    await close();
    await first.put('a', 1);
    expect(await second.get('a')).toBe(1);
    await close();
    await close();
    await close('unknown');
    expect(await (await open()).get('a')).toBe(1);
    const calls = [
      first.put('a', 2),
      first.putBatch([]),
      first.delete('a'),
      first.deleteBatch(['a']),
      first.get('a'),
      first.getEntries('a'),
      first.getResultSet('a'),
      first.getResultSize(new kv.Query()),
      first.startTransaction(),
      first.commit(),
      first.rollback(),
      first.backup('x'),
      first.restore('x'),
      first.rekey(),
      first.getSecurityLevel(),
      first.removeDeviceData('x'),
    ];
    expect(await Promise.all(calls.map(codeOf))).toEqual(calls.map(() => 15100005));
    await Promise.all([
      first.enableSync(true),
      first.setSyncRange(['a'], ['b']),
      first.setSyncParam(0),
    ]);
    expect(await first.deleteBackup(['x'])).toEqual([['x', 27459591]]);
    first.on('syncComplete', () => {});
  });

  it('is deleted however often it is open, and can come back with other options', async () => {
    const { store, open, remove, manager } = await startStore(setup, { encrypt: true });
    await open({ encrypt: true });
    await Promise.all([store.put('a', 1), remove()]);
    expect(await codeOf(store.get('a'))).toBe(15100005);
    expect(await manager.getAllKVStoreId(BUNDLE)).toEqual([]);
    expect(await codeOf(remove())).toBe(15100004);
    expect(await contentOf(await open())).toEqual({});
  });

  it('is not closed, nor deleted while open, under a wrong appId', async () => {
    const { store, manager, close, hintIds } = await startStore(setup);
    await manager.closeKVStore('com.example.other', 'notes');
    expect(hintIds()).toEqual(['wrong-app-id']);
    expect(await codeOf(manager.deleteKVStore('com.example.other', 'notes'))).toBe('');
    await store.put('a', 1);
    expect(thrown(() => manager.closeKVStore('', 'notes')).code).toBe(401);
    expect(await codeOf(manager.closeKVStore('a/b', 'notes'))).toBe(401);
    await close();
    await manager.deleteKVStore('com.example.other', 'notes');
    expect(await manager.getAllKVStoreId(BUNDLE)).toEqual([]);
  });

  it('is listed open or closed, apart from ids that differ in case', async () => {
    const { store, open, close, manager } = await startStore(setup);
    await store.put('a', 1);
    await close();
    const [upper, ids] = await Promise.all([open({}, 'Notes'), manager.getAllKVStoreId(BUNDLE)]);
    expect(ids).toEqual(['Notes', 'notes']);
    expect(await contentOf(upper)).toEqual({});
    expect(await codeOf(manager.getAllKVStoreId('com.example.other'))).toBe(202);
    for (const id of ['', 'a'.repeat(256)])
      expect(thrown(() => manager.getAllKVStoreId(id)).code).toBe(401);
  });

  it('finishes its writes when the device restarts, and old handles say why they fail', async () => {
    const { store, open, phone } = await startStore(setup);
    await Promise.all([store.put('a', 1), store.backup('x'), store.put('b', 2), phone.restart()]);
    expect(await rejection(store.get('a'))).toMatchObject({
      code: 15100005,
      hint: expect.stringContaining('restart'),
    });
    expect(await codeOf(store.enableSync(false))).toBe(15100005);
    expect(await contentOf(await open())).toEqual({ a: 1, b: 2 });
  });
});

it('keeps data for the next emulator, and opens nothing once this one has closed', async () => {
  const dataDir = tempDir();
  const { store, open, emulator } = await startStore({ inMemory: false }, {}, { dataDir });
  await Promise.all([store.put('a', 1), open({}, 'other'), emulator.close()]);
  expect(await codeOf(open())).toBe(15100005);
  const next = await startStore({ inMemory: false }, { createIfMissing: false }, { dataDir });
  expect(await contentOf(next.store)).toEqual({ a: 1 });
});
