import { utimesSync, writeFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import {
  codeOf,
  contentOf,
  entries,
  filesIn,
  LOCAL,
  ON_DISK,
  person,
  personSchema,
  rejection,
  REMOTE,
  SETUPS,
  startStore,
  thrown,
} from './support.js';

const backupPath = (folder, name) =>
  [...filesIn(folder).keys()].find((path) => path.endsWith(`${name}.bak`));

describe.each(SETUPS)('backups of $name', (setup) => {
  it('lie where a device puts them, replace their namesake, and outlive the store', async () => {
    const { store, phone, remove, open } = await startStore(setup, { encrypt: true });
    await store.backup('first');
    await store.put('a', 1);
    await store.backup('first');
    const files = phone
      .require('@ohos.file.fs')
      .listFileSync(`${phone.context.databaseDir}/kvdb/backup/notes`);
    expect(files.sort()).toEqual(['autoBackup.bak', 'first.bak']);
    await remove();
    const fresh = await open({ encrypt: true });
    await fresh.put('b', 2);
    await fresh.restore('first');
    expect(await contentOf(fresh)).toEqual({ a: 1 });
  });

  it.each([
    [true, 4],
    [false, 5],
  ])('with backup: %s number at most %i', async (backup, most) => {
    const { store } = await startStore(setup, { backup });
    for (let index = 0; index < most; index++) await store.backup(`b${index}`);
    expect(await rejection(store.backup('more'))).toMatchObject({
      code: '',
      hint: expect.stringContaining('"b3"'),
    });
    await store.backup('b0');
    await store.deleteBackup(['b1']);
    await store.backup('more');
  });

  it('need a usable name, and keep apart names that differ in case', async () => {
    const { store, folder } = await startStore(setup);
    for (const name of ['', 'autoBackup']) expect(thrown(() => store.backup(name)).code).toBe(401);
    for (const name of ['../../x', 'x'.repeat(300)])
      expect(await codeOf(store.backup(name))).toBe('');
    const names = ['Daily', 'daily', '..', 'a:b\\文'];
    for (const name of names) await Promise.all([store.put('name', name), store.backup(name)]);
    const paths = [...filesIn(folder).keys()];
    expect(new Set(paths.map((path) => path.toLowerCase())).size).toBe(paths.length);
    for (const name of names) {
      await store.restore(name);
      expect(await store.get('name')).toBe(name);
      expect(await store.deleteBackup([name])).toEqual([[name, 0]]);
    }
  });

  it('restore the newest for the empty name, and tell no listener', async () => {
    const { store, listen, settled, folder, eventsOf } = await startStore(setup);
    expect(await codeOf(store.restore(''))).toBe(401);
    for (const name of ['b', 'a', 'c'])
      await Promise.all([store.put('name', name), store.backup(name)]);
    for (const name of ['b', 'c']) utimesSync(backupPath(folder, name), 1, 1);
    const heard = listen(store, REMOTE);
    await store.restore('');
    await settled();
    expect(await store.get('name')).toBe('a');
    expect([heard.length, eventsOf('change').length]).toEqual([0, 3]);
    expect(await rejection(store.restore('d'))).toMatchObject({
      code: 401,
      hint: expect.stringContaining('"a", "b", "c"'),
    });
  });

  it('are not restored, nor is the key changed, while the store is in use', async () => {
    const { store, listen } = await startStore(setup, { encrypt: true });
    await store.backup('first');
    const codes = () => Promise.all([store.restore('first'), store.rekey()].map(codeOf));
    const rows = await store.getResultSet('a');
    expect(await codes()).toEqual(['', '']);
    await store.closeResultSet(rows);
    listen(store, LOCAL);
    expect(await codes()).toEqual(['', '']);
    store.off('dataChange');
    await store.startTransaction();
    expect(await codes()).toEqual(['', '']);
    await store.rollback();
    await Promise.all([store.restore('first'), store.rekey()]);
  });

  it.each([
    [false, ''],
    [true, 15100003],
  ])('change nothing when unreadable (encrypt: %s)', async (encrypt, code) => {
    const { store, folder } = await startStore(setup, { encrypt });
    await store.backup('first');
    await store.put('a', 1);
    writeFileSync(backupPath(folder, 'first'), 'not a backup');
    expect(await codeOf(store.restore('first'))).toBe(code);
    expect(await codeOf(store.restore('autoBackup'))).toBe(code);
    expect(await contentOf(store)).toEqual({ a: 1 });
  });

  it('are deleted with a status for each name, sorted and without repeats', async () => {
    const { store } = await startStore(setup);
    await store.backup('b');
    expect(await store.deleteBackup(['c', 'b', 'autoBackup', 'b'])).toEqual([
      ['autoBackup', 27459585],
      ['b', 0],
      ['c', 27459591],
    ]);
    expect(thrown(() => store.deleteBackup([])).code).toBe(401);
  });

  it('go to another folder through the Ex forms, which have a code of their own', async () => {
    const { store, phone } = await startStore(setup);
    const config = { fileName: 'first', filePath: phone.context.filesDir };
    expect(await codeOf(store.backupEx(config))).toBe(15100000);
    phone.require('@ohos.file.fs').mkdirSync(`${config.filePath}/kvdb`);
    await Promise.all([
      store.put('a', 1),
      store.backupEx(config),
      store.put('a', 2),
      store.restoreEx(config),
    ]);
    expect(await store.get('a')).toBe(1);
    expect(await codeOf(store.restore('first'))).toBe(401);
    for (const method of ['backupEx', 'restoreEx', 'deleteBackupEx']) {
      for (const bad of [undefined, 'first', { ...config, fileName: 'a/b' }]) {
        expect(thrown(() => store[method](bad)).code).toBe(15100000);
      }
      expect(await codeOf(store[method]({ ...config, filePath: '' }))).toBe(15100000);
    }
    for (const fileName of ['', 'autoBackup']) {
      expect(await codeOf(store.backupEx({ ...config, fileName }))).toBe(15100000);
    }
    for (let round = 0; round < 2; round++)
      expect(await store.deleteBackupEx(config)).toBeUndefined();
    expect(await codeOf(store.restoreEx(config))).toBe(15100000);
  });
});

describe.each(ON_DISK)('encryption of $name', (setup) => {
  /** Writes through every path that reaches a file, and gives the texts that some file shows. */
  async function readableTexts(encrypt) {
    const { store, phone, folder, close } = await startStore(setup, {
      encrypt,
      schema: personSchema(),
    });
    await store.putBatch(entries({ keyQZX: person('valueWVY', 987654321), goneJKH: '{}' }));
    await store.delete('goneJKH');
    await store.backup('first');
    phone.require('@ohos.file.fs').mkdirSync(`${phone.context.filesDir}/kvdb`);
    await store.backupEx({ fileName: 'second', filePath: phone.context.filesDir });
    const files = [...filesIn(folder).values()];
    await store.restore('first');
    await close();
    files.push(...filesIn(folder).values());
    const texts = ['keyQZX', 'valueWVY', '987654321', 'goneJKH'];
    return texts.filter((text) => files.some((bytes) => bytes.includes(text)));
  }

  it('leaves no key or value readable in any file or backup', async () => {
    expect(await readableTexts(false)).toHaveLength(4);
    expect(await readableTexts(true)).toEqual([]);
  });

  it('changes the key with rekey, and nothing else', async () => {
    const { store, open, close, remove, folder } = await startStore(setup, { encrypt: true });
    const keyFiles = () => [...filesIn(folder).keys()].filter((path) => path.endsWith('.key'));
    const before = keyFiles();
    await Promise.all([store.put('a', 1), store.rekey(), store.put('b', 2)]);
    expect(keyFiles()).toHaveLength(1);
    expect(keyFiles()).not.toEqual(before);
    await close();
    expect(await contentOf(await open({ encrypt: true }))).toEqual({ a: 1, b: 2 });
    await remove();
    expect(keyFiles()).toEqual([]);
    expect(await rejection((await open()).rekey())).toMatchObject({
      code: 15100003,
      message: 'Database corrupted.',
    });
  });
});
