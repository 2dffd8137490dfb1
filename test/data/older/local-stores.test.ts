import { describe, expect, it } from 'vitest';
import { startPhone, thrownBy } from '../../system/support.js';

describe('@ohos.data.rdb', () => {
  async function open() {
    const { phone } = await startPhone();
    const rdb = phone.require('@ohos.data.rdb');
    const store = await rdb.getRdbStore(phone.context, { name: 'a.db' }, 3);
    await store.executeSql('CREATE TABLE t(id INTEGER PRIMARY KEY, name TEXT)');
    await store.insert('t', { name: 'one' });
    return { phone, rdb, store };
  }

  it('shares its file and version with relationalStore, whatever label that gives it', async () => {
    const { phone, rdb } = await open();
    const current = await phone
      .require('@ohos.data.relationalStore')
      .getRdbStore(phone.context, { name: 'a.db', securityLevel: 3 });
    expect(current.version).toBe(3);
    await current.insert('t', { name: 'two' });
    const again = await rdb.getRdbStore({ name: 'a.db' }, 4);
    expect([await again.count(new rdb.RdbPredicates('t')), current.version]).toEqual([2, 4]);
  });

  it('throws only for arguments, and gives empty values off a row', async () => {
    const { rdb, store } = await open();
    const error = await store.insert('none', { a: 1 }).catch((error) => error);
    expect(error).toEqual({ message: 'async error.' });
    expect(error.hint).toMatch(/no such table/);
    expect(thrownBy(() => rdb.getRdbStore({ name: 'a.db' }, 0)).code).toBe('401');
    const rows = await store.querySql('SELECT * FROM t');
    expect([rows.getString(1), rows.goToFirstRow(), rows.getString(1)]).toEqual(['', true, 'one']);
  });

  it('takes DataSharePredicates with a table name', async () => {
    const { phone, store } = await open();
    const { DataSharePredicates } = phone.require('@ohos.data.dataSharePredicates');
    expect(await store.delete('t', new DataSharePredicates().equalTo('name', 'other'))).toBe(0);
    expect(await store.delete('t', new DataSharePredicates().equalTo('name', 'one'))).toBe(1);
  });
});

describe('@ohos.data.storage', () => {
  it("opens the file of preferences, and reads by the default's type", async () => {
    const { phone } = await startPhone();
    const { preferences } = phone.require('@kit.ArkData');
    preferences.getPreferencesSync(phone.context, 'settings').putSync('size', 3);
    const storage = phone.require('@ohos.data.storage');
    const store = await storage.getStorage(`${phone.context.preferencesDir}/settings`);
    expect([store.getSync('size', 0), await store.get('size', 'none')]).toEqual([3, 'none']);
    expect(thrownBy(() => store.putSync('list', [1])).code).toBeUndefined();
    expect(thrownBy(() => storage.getStorageSync('settings')).hint).toMatch(/whole path/);
  });

  it('has a file in any folder covered by a snapshot, also before it is opened', async () => {
    const { phone, emulator } = await startPhone();
    const open = () =>
      phone.require('@ohos.data.storage').getStorageSync(`${phone.context.filesDir}/mine`);
    const save = (value) => {
      open().putSync('a', value);
      open().flushSync();
    };
    save('before');
    await phone.restart();
    const snapshot = await emulator.snapshot();
    save('after');
    await emulator.restore(snapshot);
    await phone.restart();
    expect(open().getSync('a', '')).toBe('before');
  });
});

it('@system.storage saves at once, and reports through callbacks', async () => {
  const { phone } = await startPhone();
  const calls = [];
  const callbacks = {
    success: (data) => calls.push(data),
    fail: (_, code) => calls.push(code),
    complete: () => calls.push('complete'),
  };
  await phone.require('@system.storage').set({ key: 'a', value: 'kept' });
  await phone.restart();
  const storage = phone.require('@system.storage');
  await storage.get({ key: 'a', ...callbacks });
  await storage.set({ key: 'a', value: 'x'.repeat(129), ...callbacks });
  expect(calls).toEqual(['kept', 'complete', -1017, 'complete']);
});

it('@ohos.fileio gives descriptors, and tells an offset from a position', async () => {
  const { phone } = await startPhone();
  const fileio = phone.require('@ohos.fileio');
  const path = `${phone.context.filesDir}/a.txt`;
  expect(() => fileio.accessSync(path)).toThrow('No such file');
  const fd = await fileio.open(path, 0o102, 0o666);
  fileio.writeSync(fd, 'hello');
  const buffer = new ArrayBuffer(4);
  const out = await fileio.read(fd, buffer, { offset: 1, position: 2, length: 2 });
  fileio.closeSync(fd);
  expect([out.bytesRead, Buffer.from(out.buffer).toString()]).toEqual([2, '\0ll\0']);
  expect(await fileio.readText(path, { position: 1 })).toBe('ello');
});
