import { describe, expect, it } from 'vitest';
import { BUNDLE, codeOf, contentOf, SETUPS, startPhone, thrown } from './support.js';

describe.each(SETUPS)('$name with a rootDir', (setup) => {
  it('lies in that folder, apart from its namesake but under the same record', async () => {
    const { open, phone, manager } = await startPhone(setup);
    const rootDir = phone.context.filesDir;
    await (await open({ rootDir })).put('a', 1);
    expect(phone.require('@ohos.file.fs').accessSync(`${rootDir}/kvdb`)).toBe(true);
    await phone.restart();
    expect(await manager.getAllKVStoreId(BUNDLE)).toEqual(['notes']);
    expect(await codeOf(open({ encrypt: true }))).toBe(15100002);
    expect(await contentOf(await open())).toEqual({});
    expect(await codeOf(open({ rootDir: phone.context.cacheDir, encrypt: true }))).toBe(15100002);
    expect(await contentOf(await open({ rootDir: `${rootDir}/` }))).toEqual({ a: 1 });
    expect(await manager.getAllKVStoreId(BUNDLE)).toEqual(['notes']);
  });

  it("needs a folder that exists in the app's sandbox", async () => {
    const { open, emulator } = await startPhone(setup);
    for (const rootDir of ['/data/absent', emulator.dataDir, '', null, undefined]) {
      expect(await codeOf(open({ rootDir }))).toBe(401);
    }
  });

  it('needs its options to be closed and deleted, and cannot sync', async () => {
    const { open, close, remove, phone, manager, optionsWith } = await startPhone(setup);
    const options = optionsWith({ rootDir: phone.context.filesDir });
    const store = await open(options);
    await close();
    await manager.closeKVStore(BUNDLE, 'notes', { rootDir: options.rootDir });
    expect(await codeOf(remove())).toBe(15100004);
    expect(await codeOf(manager.deleteKVStore(BUNDLE, 'notes', options))).toBe('');
    await store.put('a', 1);
    expect(thrown(() => store.sync(['any'], 0))).toMatchObject({
      code: '',
      hint: expect.stringContaining('rootDir'),
    });
    await manager.closeKVStore(BUNDLE, 'notes', options);
    await manager.deleteKVStore(BUNDLE, 'notes', options);
    expect(await manager.getAllKVStoreId(BUNDLE)).toEqual([]);
  });
});
