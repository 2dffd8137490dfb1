import {
  existsSync,
  readdirSync,
  readFileSync,
  readlinkSync,
  rmSync,
  truncateSync,
  writeFileSync,
} from 'node:fs';
import { dirname, join } from 'node:path';
import { describe, expect, it } from 'vitest';
import {
  codeOf,
  config,
  FOLDER,
  FORMS,
  from,
  names,
  PEOPLE,
  rdb,
  select,
  startPhone,
  startWithPeople,
  thrownBy,
} from './support.js';

const key = (...bytes) => ({ encryptionKey: new Uint8Array(bytes) });
const contentOf = (folder) =>
  Buffer.concat(readdirSync(folder).map((name) => readFileSync(join(folder, name))));

describe('opening', () => {
  it('keeps data and version over a restart, and apart from other devices', async () => {
    const { store, phone, open, emulator } = await startWithPeople();
    expect([store.version, store.rebuilt]).toEqual([0, 0]);
    store.version = 3;
    await phone.restart();
    expect(thrownBy(() => store.version)).toMatchObject({
      code: '14800014',
      hint: expect.stringContaining('restarted'),
    });
    const again = await open();
    expect([again.version, names(again).length]).toEqual([3, 3]);
    const watch = await emulator.addDevice({ name: 'watch' });
    expect((await FORMS.callback(rdb, 'getRdbStore', watch.context, config())).version).toBe(0);
  });

  it('checks the config', async () => {
    const { open, phone } = await startPhone();
    const wrong = [
      { name: 'a/b' },
      { securityLevel: 5 },
      { encrypt: 1 },
      { customDir: '/a' },
      { customDir: 'a'.repeat(129) },
      { name: 'a'.repeat(1024) },
      { cryptoParam: { ...key(1), cryptoPageSize: 1500 } },
    ];
    expect(wrong.map((settings) => thrownBy(() => open(settings)).code)).toEqual(
      wrong.map(() => '401'),
    );
    expect(thrownBy(() => rdb.getRdbStore({}, config())).code).toBe('401');
    expect(thrownBy(() => open({ dataGroupId: 'g' })).code).toBe('14801002');
    expect(thrownBy(() => open({ rootDir: '/nowhere' })).code).toBe('14800010');
    await open({ securityLevel: 3 });
    expect(await codeOf(open({ securityLevel: 2 }))).toBe(14800017);
    expect(
      thrownBy(() => rdb.getRdbStoreSync(phone.context, config({ securityLevel: 4 }))).code,
    ).toBe(14800017);
  });

  it('read-only allows only queries', async () => {
    const { open, pathOf } = await startWithPeople({ customDir: 'a/b' });
    expect(existsSync(pathOf('a/b/app.db'))).toBe(true);
    const store = await open({ rootDir: `${FOLDER}/a`, customDir: 'b' });
    expect(names(store)).toHaveLength(3);
    const writes = [
      store.delete(from()),
      store.executeSql('SELECT 1'),
      store.backup('b.db'),
      store.createTransaction(),
    ];
    expect(await Promise.all(writes.map(codeOf))).toEqual([801, 801, 801, 801]);
    expect(thrownBy(() => (store.version = 1)).code).toBe('801');
    expect(await codeOf(open({ name: 'missing.db', isReadOnly: true }))).toBe(14800030);
  });

  it('in memory shares by name, until the last handle closes', async () => {
    const { store, open, pathOf } = await startWithPeople({ persist: false });
    const other = await open({ persist: false });
    await store.close();
    expect([names(other).length, existsSync(pathOf())]).toEqual([3, false]);
    expect(await codeOf(other.backup('b.db'))).toBe(801);
    expect(await codeOf(open({ persist: false, name: 'e', encrypt: true }))).toBe(801);
    await other.close();
    expect(select(await open({ persist: false }), 'SELECT * FROM sqlite_master')).toEqual([]);
  });
});

describe('closing and deleting', () => {
  it('close ends one handle, after its pending calls', async () => {
    const { store, open } = await startWithPeople();
    const other = await open();
    await Promise.all([store.insert('people', { name: 'Di' }), store.close()]);
    expect(
      [() => store.close(), () => store.querySync(from())].map((call) => thrownBy(call).code),
    ).toEqual(['14800014', '14800014']);
    expect(names(other)).toHaveLength(4);
  });

  it.runIf(process.platform === 'linux')('close lets go of the files', async () => {
    const { store, pathOf } = await startWithPeople();
    const held = () =>
      readdirSync('/proc/self/fd').filter(
        (fd) =>
          existsSync(`/proc/self/fd/${fd}`) &&
          readlinkSync(`/proc/self/fd/${fd}`).startsWith(pathOf()),
      );
    await store.query(from()).then((rows) => rows.goToNextRow());
    await (await store.createTransaction()).commit();
    expect(held()).not.toEqual([]);
    await store.close();
    expect(held()).toEqual([]);
  });

  it('delete removes files and key, and leaves open handles on their own data', async () => {
    const { store, open, phone, pathOf, device } = await startWithPeople({ encrypt: true });
    const [, fresh] = await Promise.all([rdb.deleteRdbStore(phone.context, 'app.db'), open()]);
    await store.insert('people', { name: 'Di' });
    await fresh.executeSql(PEOPLE);
    expect([names(store).length, names(fresh).length]).toEqual([4, 0]);
    await store.close();
    await rdb.deleteRdbStore(phone.context, config());
    await rdb.deleteRdbStore(phone.context, 'never.db');
    expect([readdirSync(dirname(pathOf())), readdirSync(join(device.folder, 'keys'))]).toEqual([
      [],
      [],
    ]);
  });
});

describe('encryption', () => {
  it('leaves nothing readable in the store, its log or its backup', async () => {
    const { store, pathOf, open, hints } = await startWithPeople({ encrypt: true });
    await store.backup('copy.db');
    expect(contentOf(dirname(pathOf())).includes('people')).toBe(false);
    await store.close();
    expect(names(await open({ encrypt: false }))).toHaveLength(3);
    expect(hints('rdb-encrypt-ignored')).toHaveLength(1);
  });

  it("needs the app's own key, if it brought one", async () => {
    const { store, open } = await startWithPeople({ cryptoParam: key(1) });
    expect(await codeOf(open({ cryptoParam: key(2) }))).toBe(14800011);
    await store.close();
    expect(await codeOf(open({ allowRebuild: true }))).toBe(14800011);
    expect(names(await open({ cryptoParam: key(1) }))).toHaveLength(3);
  });

  it('reports a lost key', async () => {
    const { store, open, device } = await startWithPeople({ encrypt: true });
    await store.close();
    rmSync(join(device.folder, 'keys'), { recursive: true });
    expect(await codeOf(open({ encrypt: true }))).toBe(14800020);
    expect((await open({ encrypt: true, allowRebuild: true })).rebuilt).toBe(1);
  });

  it('can be added, changed and removed', async () => {
    const { store, open, pathOf, device } = await startWithPeople();
    const keys = () => readdirSync(join(device.folder, 'keys'));
    expect(await codeOf(store.rekey())).toBe(801);
    await store.rekeyEx(key());
    const [first] = keys();
    await store.rekey();
    expect(keys()).toEqual([expect.not.stringContaining(first)]);
    await store.rekeyEx(key(7));
    await store.insert('people', { name: 'Di' });
    await store.close();
    expect(readFileSync(pathOf()).includes('people')).toBe(false);
    const again = await open({ cryptoParam: key(7) });
    await again.rekeyEx({ ...key(), encryptionAlgo: rdb.EncryptionAlgo.PLAIN_TEXT });
    expect([names(again).length, readFileSync(pathOf()).includes('people'), keys()]).toEqual([
      4,
      true,
      [],
    ]);
  });
});

describe.each([false, true])('backup and restore (encrypt: %s)', (encrypt) => {
  it('bring back data and version for every handle', async () => {
    const { store, open } = await startWithPeople({ encrypt });
    const other = await open({ encrypt });
    await store.backup('copy.db');
    store.version = 2;
    await store.backup(`${FOLDER}/copy.db`);
    await store.delete(from());
    store.version = 3;
    await store.restore('copy.db');
    await other.insert('people', { name: 'Di' });
    expect([other.version, names(store).length]).toEqual([2, 4]);
  });

  it('recover a store that had to be rebuilt', async () => {
    const { store, open, pathOf } = await startWithPeople({ encrypt });
    await store.backup('copy.db');
    await store.close();
    writeFileSync(pathOf(), 'junk'.repeat(2000));
    const rebuilt = await open({ encrypt, allowRebuild: true });
    await rebuilt.restore('copy.db');
    expect(names(rebuilt)).toHaveLength(3);
  });

  it('refuse a bad path or copy, and lose nothing', async () => {
    const { store, pathOf } = await startWithPeople({ encrypt });
    writeFileSync(pathOf('junk.db'), 'junk'.repeat(2000));
    writeFileSync(pathOf('empty.db'), '');
    const calls = [
      store.backup('app.db'),
      store.backup('/no/folder.db'),
      store.restore('none.db'),
      store.restore('junk.db'),
      store.restore('empty.db'),
    ];
    expect(await Promise.all(calls.map(codeOf))).toEqual([
      14800010, 14800010, 14800010, 14800011, 14800011,
    ]);
    expect(names(store)).toHaveLength(3);
  });
});

describe('a damaged database', () => {
  it('is reported, and set aside only with allowRebuild', async () => {
    const { store, open, pathOf, hints } = await startWithPeople();
    await store.close();
    writeFileSync(pathOf(), 'junk'.repeat(2000));
    expect(await codeOf(open())).toBe(14800011);
    const rebuilt = await open({ allowRebuild: true });
    await rebuilt.executeSql(PEOPLE);
    expect(rebuilt.rebuilt).toBe(rdb.RebuildType.REBUILT);
    const [, folder] = /they are in (.*)\.$/.exec(hints('rdb-rebuilt')[0]);
    expect(contentOf(folder).includes('junkjunk')).toBe(true);
  });

  it.skipIf(process.platform === 'win32').each([0, 200])(
    'is reported when its files are cut while open (after %i writes)',
    async (writes) => {
      const { store, pathOf } = await startWithPeople();
      for (let age = 0; age < writes; age++) store.updateSync({ age }, from());
      for (const name of ['app.db', 'app.db-wal', 'app.db-shm']) truncateSync(pathOf(name), 4);
      expect(await codeOf(store.delete(from()))).toBe(14800011);
    },
  );
});

describe('attach', () => {
  it('joins another database, encrypted or not, until detach', async () => {
    const { open, phone } = await startWithPeople({ name: 'secret.db', encrypt: true });
    await open({ name: 'plain.db' });
    const store = await open();
    const secret = config({ name: 'secret.db', encrypt: true });
    expect(await store.attach(phone.context, secret, 's')).toBe(1);
    expect(await store.attach(`${FOLDER}/plain.db`, 'p')).toBe(2);
    const transaction = await store.createTransaction();
    await transaction.insert('s.people', { name: 'Di' });
    await transaction.commit();
    expect(names(store)).toHaveLength(4);
    expect(await codeOf(store.attach(`${FOLDER}/plain.db`, 'p'))).toBe(14800016);
    expect(await codeOf(store.attach(`${FOLDER}/none.db`, 'n'))).toBe(14800010);
    expect(await codeOf((await open(secret)).attach(`${FOLDER}/plain.db`, 'p'))).toBe(801);
    expect([await store.detach('s'), await store.detach('p')]).toEqual([1, 0]);
    expect(store.querySync(from()).rowCount).toBe(-1);
  });

  it('waits for result sets to close', async () => {
    const { store, open } = await startWithPeople();
    await open({ name: 'other.db' });
    const rows = await store.query(from());
    expect(await codeOf(store.attach(`${FOLDER}/other.db`, 'o', 1))).toBe(14800015);
    const attached = store.attach(`${FOLDER}/other.db`, 'o');
    rows.close();
    expect(await attached).toBe(1);
  });
});
