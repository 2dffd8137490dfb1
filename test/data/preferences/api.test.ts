import { existsSync, mkdirSync, rmSync, statSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { preferences } from '../../../src/index.js';
import { FORMS, startPhone, thrownBy, xml } from './support.js';

const withSync = (names) => names.flatMap((name) => [name, `${name}Sync`]);

describe('members', () => {
  const MODULE = [
    ...withSync(['getPreferences', 'deletePreferences', 'removePreferencesFromCache']),
    ...['isStorageTypeSupported', 'StorageType', 'MAX_KEY_LENGTH', 'MAX_VALUE_LENGTH'],
  ].sort();

  it('are those of the platform, at the root and on a device', async () => {
    const { phone, open } = await startPhone();
    const bound = phone.require('@kit.ArkData').preferences;
    expect(phone.require('@ohos.data.preferences').default).toBe(bound);
    expect(Object.keys(preferences).sort()).toEqual(MODULE);
    expect(Object.keys(bound).sort()).toEqual(MODULE);
    expect(Object.getOwnPropertyNames(Object.getPrototypeOf(open())).sort()).toEqual(
      [
        ...withSync(['get', 'getAll', 'has', 'put', 'delete', 'clear', 'flush']),
        ...['on', 'off', 'constructor'],
      ].sort(),
    );
  });

  it("have the platform's values", () => {
    expect(preferences.StorageType).toEqual({ XML: 0, GSKV: 1 });
    expect([preferences.MAX_KEY_LENGTH, preferences.MAX_VALUE_LENGTH]).toEqual([1024, 16777216]);
    expect([0, 1].map((type) => preferences.isStorageTypeSupported(type))).toEqual([true, true]);
  });
});

describe.each(Object.entries(FORMS))('the %s form', (_, call) => {
  it('opens, writes, reads, deletes and clears', async () => {
    const { context } = await startPhone();
    const store = await call(preferences, 'getPreferences', context, 'settings');
    expect(await call(store, 'put', 'a', 1)).toBeUndefined();
    await call(store, 'put', 'b', 'two');
    expect(await call(store, 'get', 'a', 0)).toBe(1);
    expect(await call(store, 'has', 'b')).toBe(true);
    expect(await call(store, 'getAll')).toEqual({ a: 1, b: 'two' });
    await call(store, 'delete', 'b');
    expect(await call(store, 'has', 'b')).toBe(false);
    await call(store, 'clear');
    expect(await call(store, 'getAll')).toEqual({});
  });

  it('keeps only what was flushed when the store leaves the cache', async () => {
    const { context, open } = await startPhone();
    const store = open();
    store.putSync('saved', 1);
    await call(store, 'flush');
    store.putSync('unsaved', 2);
    await call(preferences, 'removePreferencesFromCache', context, { name: 'settings' });
    expect(open().getAllSync()).toEqual({ saved: 1 });
    expect(store.getAllSync()).toEqual({ saved: 1, unsaved: 2 });
  });

  it('deletes the file and its companions, and leaves old objects working', async () => {
    const { context, open, files, writeFile } = await startPhone();
    const store = open();
    store.putSync('a', 1);
    store.flushSync();
    for (const suffix of ['bak', 'lock', 'objectFlag', 'broken', 'other']) {
      writeFile(xml('<bool key="old" value="true"/>'), `settings.${suffix}`);
    }
    await call(preferences, 'deletePreferences', context, 'settings');
    await call(preferences, 'deletePreferences', context, 'never-made');
    expect(files()).toEqual(['settings.broken', 'settings.other']);
    expect(open().getAllSync()).toEqual({});
    expect(store.getSync('a', 0)).toBe(1);
  });
});

describe('the cache', () => {
  it('gives each open a new object on the same entries', async () => {
    const { open } = await startPhone();
    const [first, second] = [open(), open()];
    first.putSync('a', 1);
    expect(second).not.toBe(first);
    expect(second.getSync('a', 0)).toBe(1);
    expect(open('other').hasSync('a')).toBe(false);
  });

  it('is separate on each device', async () => {
    const { emulator, open } = await startPhone();
    const tablet = await emulator.addDevice({ name: 'tablet' });
    open().putSync('a', 1);
    expect(preferences.getPreferencesSync(tablet.context, 'settings').hasSync('a')).toBe(false);
  });

  it('applies calls in call order, awaited or not', async () => {
    const store = (await startPhone()).open();
    const calls = [store.put('a', 1), store.get('a', 0), store.clear(), store.get('a', 0)];
    expect(await Promise.all(calls)).toEqual([undefined, 1, undefined, 0]);
  });

  it('writes nothing unless a key has changed', async () => {
    const { open, path } = await startPhone();
    const store = open();
    store.deleteSync('absent');
    store.clearSync();
    store.flushSync();
    expect(existsSync(path)).toBe(false);
    store.putSync('a', [1, 2]);
    expect(existsSync(path)).toBe(false);
    store.flushSync();
    const { ino } = statSync(path);
    store.putSync('a', [1, 2]);
    store.flushSync();
    expect(statSync(path).ino).toBe(ino);
  });

  it('refuses an object from before a restart, and a context after the end', async () => {
    const { emulator, phone, open } = await startPhone();
    const store = open();
    store.putSync('a', 1);
    store.flushSync();
    await phone.restart();
    expect(thrownBy(() => store.put('a', 2))).toMatchObject({
      code: '15500000',
      hint: expect.stringContaining('before the device restarted'),
    });
    expect(open().getSync('a', 0)).toBe(1);
    await emulator.close();
    expect(thrownBy(open).hint).toContain('closed');
  });
});

describe('arguments', () => {
  it.each([
    ['get', ['key']],
    ['get', [1, 'default']],
    ['get', ['k'.repeat(1025), 0]],
    ['has', []],
    ['has', [null]],
    ['put', ['key']],
    ['put', ['key', null]],
    ['put', ['key', undefined]],
    ['put', ['key', Symbol('value')]],
    ['put', ['key', { big: 1n }]],
    ['put', ['key', { toJSON: () => undefined }]],
    ['put', ['key', 1, 'extra']],
    ['put', ['é'.repeat(513), 1]],
    ['delete', [{}]],
    ['getAll', ['extra']],
    ['clear', ['extra']],
    ['flush', [undefined]],
  ])('that are wrong make %s throw "401" at once in every form (%#)', async (method, args) => {
    const store = (await startPhone()).open();
    for (const call of [
      () => store[method](...args),
      () => store[method](...args, () => {}),
      () => store[`${method}Sync`](...args),
    ]) {
      const error = thrownBy(call);
      expect(error).toBeInstanceOf(Error);
      expect(error).toMatchObject({ code: '401', hint: expect.stringMatching(/preferences/i) });
    }
    expect(store.getAllSync()).toEqual({});
  });

  it.each([
    [[]],
    [[7]],
    [[null]],
    [[{}]],
    [[{ name: 'a', dataGroupId: 1 }]],
    [[{ name: 'a', storageType: 2 }]],
    [['../../outside']],
    [['a/b']],
    [['..']],
    [['.']],
    [['é'.repeat(128)]],
  ])('%j do not name a store', async (rest) => {
    const { context } = await startPhone();
    for (const name of withSync([
      'getPreferences',
      'deletePreferences',
      'removePreferencesFromCache',
    ])) {
      expect(thrownBy(() => preferences[name](context, ...rest)).code).toBe('401');
    }
  });

  it('may leave options null or empty', async () => {
    const { context, open } = await startPhone();
    open().putSync('a', 1);
    for (const options of [{ dataGroupId: null, storageType: null }, { dataGroupId: '' }]) {
      const store = await preferences.getPreferences(context, { name: 'settings', ...options });
      expect(store.hasSync('a')).toBe(true);
    }
  });

  it('must be a storage type in the support query', async () => {
    const { phone } = await startPhone();
    const { isStorageTypeSupported } = phone.require('@ohos.data.preferences');
    for (const args of [[], [2], ['0']]) {
      expect(thrownBy(() => isStorageTypeSupported(...args)).code).toBe('401');
    }
  });

  it('need a real context, and no data group, in the Stage model', async () => {
    const { phone, context } = await startPhone();
    const { getPreferences } = phone.require('@ohos.data.preferences');
    await getPreferences(context, 'settings');
    expect(thrownBy(() => getPreferences({ stageMode: true }, 'settings')).code).toBe('401');
    const grouped = { name: 'settings', dataGroupId: 'group' };
    expect(thrownBy(() => getPreferences(context, grouped)).code).toBe('15501002');
  });

  it('need no context once an app has shown that of the FA model', async () => {
    const { phone } = await startPhone();
    const { getPreferencesSync } = phone.require('@ohos.data.preferences');
    const context = phone.require('@ohos.ability.featureAbility').getContext();
    getPreferencesSync(context, 'settings').putSync('a', 1);
    expect(getPreferencesSync(undefined, 'settings').getSync('a', 0)).toBe(1);
    const grouped = { name: 'settings', dataGroupId: 'group' };
    expect(thrownBy(() => getPreferencesSync(context, grouped)).code).toBe('15501001');
  });
});

describe('work that fails', () => {
  it.each(['promise', 'callback'])('gives the %s form a plain object', async (form) => {
    const store = (await startPhone()).open();
    for (const args of [
      ['put', '', 1],
      ['delete', ''],
    ]) {
      const error = await FORMS[form](store, ...args).catch((error) => error);
      expect(error).toStrictEqual({ code: 15500000, message: 'The key is empty.' });
      expect(error.hint).toContain('at least one character');
    }
    expect([store.getSync('', 'default'), store.hasSync('')]).toEqual(['default', false]);
  });

  it('gives the Sync form undefined and a hint', async () => {
    const { open, hints } = await startPhone();
    expect(open().putSync('', 1)).toBeUndefined();
    expect(open('')).toBeUndefined();
    expect(hints().map(({ id }) => id)).toEqual([
      'preferences-failure-hidden',
      'preferences-failure-hidden',
    ]);
  });

  it('makes the Sync form throw when hints do', async () => {
    const store = (await startPhone({ hints: 'throw' })).open();
    expect(() => store.putSync('', 1)).toThrow('putSync returns undefined');
  });

  it('saves each change of a GSKV store at once, until the store is deleted', async () => {
    const { phone } = await startPhone({ behaviour: 'device' });
    const options = { name: 'shared', storageType: preferences.StorageType.GSKV };
    const open = () => preferences.getPreferencesSync(phone.context, options);
    const told = [];
    open().on('change', (key) => told.push(key));
    open().putSync('gone', 1);
    await open().put('share', 0.123456789);
    await open().delete('gone');
    await open().has('gone');
    await phone.restart();
    expect([open().getAllSync(), told]).toEqual([
      { share: 0.123456789 },
      ['gone', 'share', 'gone'],
    ]);
    await preferences.deletePreferences(phone.context, 'shared');
    await phone.restart();
    expect(open().getAllSync()).toEqual({});
  });

  it('keeps the name of a GSKV store that was only opened', async () => {
    const { context } = await startPhone();
    await preferences.getPreferences(context, { name: 'empty', storageType: 1 });
    await preferences.removePreferencesFromCache(context, 'empty');
    const asXml = preferences.getPreferences(context, { name: 'empty', storageType: 0 });
    await expect(asXml).rejects.toMatchObject({ hint: expect.stringContaining('GSKV') });
  });

  it('is 801 for a name that has the other storage type', async () => {
    const { context, writeFile } = await startPhone();
    writeFile('', 'other');
    const asked = preferences.getPreferences(context, { name: 'other', storageType: 1 });
    await expect(asked).rejects.toMatchObject({ code: 801 });
    writeFile('', 'settings.db');
    const found = await preferences.getPreferences(context, 'settings').catch((error) => error);
    expect([found.code, found.hint]).toEqual([801, expect.stringContaining('settings.db')]);
  });

  it('keeps changes pending when the file cannot be written', async () => {
    const { context, open, reopen, path } = await startPhone();
    const store = open();
    store.putSync('a', 1);
    mkdirSync(path, { recursive: true });
    await expect(store.flush()).rejects.toMatchObject({ code: 15500000 });
    await expect(preferences.deletePreferences(context, 'settings')).rejects.toMatchObject({
      code: 15500010,
    });
    expect(reopen()).toBeUndefined();
    rmSync(path, { recursive: true });
    await store.flush();
    expect(reopen().getAllSync()).toEqual({ a: 1 });
  });
});
