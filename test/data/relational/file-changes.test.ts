import fs from 'node:fs';
import { syncBuiltinESMExports } from 'node:module';
import { join } from 'node:path';
import { describe, expect, it, onTestFinished, vi } from 'vitest';
import { tempDir } from '../../support/temp.js';
import { codeOf, config, from, names, PEOPLE, rdb, startWithPeople, thrownBy } from './support.js';

const isWindows = process.platform === 'win32';

/** Lists the open files that get moved or removed. Windows refuses those by itself. */
function watchOpenFiles() {
  const touched = [];
  if (process.platform !== 'linux') return touched;
  const isOpen = (path) =>
    fs
      .readdirSync('/proc/self/fd')
      .map((fd) => `/proc/self/fd/${fd}`)
      .some((link) => fs.existsSync(link) && fs.readlinkSync(link) === path);
  for (const name of ['renameSync', 'rmSync']) {
    const original = fs[name];
    vi.spyOn(fs, name).mockImplementation((...args) => {
      touched.push(...args.filter(isOpen));
      return original(...args);
    });
  }
  syncBuiltinESMExports();
  onTestFinished(() => {
    vi.restoreAllMocks();
    syncBuiltinESMExports();
  });
  return touched;
}

describe('calls that replace or remove files', () => {
  it('touch no open file, and keep their order when none is awaited', async () => {
    const { store, open, phone, device } = await startWithPeople({ encrypt: true });
    const failed = await store.querySql('SELECT abs(-9223372036854775807 - 1) FROM people');
    failed.goToFirstRow();
    const touched = watchOpenFiles();
    const count = () => store.query(from()).then(({ rowCount }) => rowCount);
    const results = await Promise.all([
      store.backup('copy.db'),
      store.insert('people', { name: 'Di' }),
      count(),
      store.restore('copy.db'),
      count(),
      store.backup('copy.db'),
      store.rekeyEx({ encryptionKey: new Uint8Array([1]) }),
      store.rekeyEx({ encryptionKey: new Uint8Array() }),
      store.insert('people', { name: 'Ed' }),
    ]);
    expect(results.filter(Boolean)).toEqual([4, 4, 3, 4]);
    expect(fs.readdirSync(join(device.folder, 'keys'))).toHaveLength(1);
    const [, fresh] = await Promise.all([rdb.deleteRdbStore(phone.context, 'app.db'), open()]);
    await fresh.executeSql(PEOPLE);
    expect([names(store), names(fresh)]).toEqual([['Ann', 'Bob', 'Cy', 'Ed'], []]);
    expect(touched).toEqual([]);
  });

  it('set a damaged database aside only once it is closed', async () => {
    const { store, open, pathOf } = await startWithPeople();
    await store.close();
    fs.writeFileSync(pathOf(), 'junk'.repeat(2000));
    const touched = watchOpenFiles();
    const stores = await Promise.all([open({ allowRebuild: true }), open({ allowRebuild: true })]);
    expect([stores.map(({ rebuilt }) => rebuilt), touched]).toEqual([[1, 0], []]);
  });

  it.skipIf(isWindows)('are finished by a Sync call that follows', async () => {
    const { store, phone } = await startWithPeople();
    await store.backup('copy.db');
    await store.delete(from());
    const calls = [store.restore('copy.db'), store.insert('people', { name: 'Di' })];
    expect(names(store)).toHaveLength(4);
    calls.push(rdb.deleteRdbStore(phone.context, 'app.db'));
    expect(rdb.getRdbStoreSync(phone.context, config()).querySync(from()).rowCount).toBe(-1);
    await Promise.all(calls);
  });

  it.runIf(isWindows)('must be awaited before a Sync call on Windows', async () => {
    const { store } = await startWithPeople();
    await store.backup('copy.db');
    const restored = store.restore('copy.db');
    expect(thrownBy(() => names(store))).toMatchObject({
      code: 14800015,
      hint: expect.stringContaining('Await'),
    });
    await restored;
    expect(names(store)).toHaveLength(3);
  });

  it('keep the old key, and no other, when a rekey fails', async () => {
    const { store, pathOf, device, open } = await startWithPeople({ encrypt: true });
    const keys = fs.readdirSync(join(device.folder, 'keys'));
    const rename = fs.renameSync;
    vi.spyOn(fs, 'renameSync').mockImplementation((old, path) =>
      rename(path === pathOf() ? `${old}-gone` : old, path),
    );
    syncBuiltinESMExports();
    const code = await codeOf(store.rekey());
    vi.restoreAllMocks();
    syncBuiltinESMExports();
    expect([code, fs.readdirSync(join(device.folder, 'keys'))]).toEqual([14800010, keys]);
    await store.close();
    expect(names(await open({ encrypt: true }))).toHaveLength(3);
  });
});

describe('a data folder', () => {
  it('may have a long path, with characters that mean something in a URI', async () => {
    const dataDir = join(tempDir(), '数据 #1 %41 &mode=rw', 'a'.repeat(100), 'b'.repeat(100));
    const { store, open, phone } = await startWithPeople({ encrypt: true }, { dataDir });
    await store.backup('copy.db');
    await store.restore('copy.db');
    await store.rekey();
    const other = await open({ name: 'other.db' });
    await other.attach(phone.context, config({ encrypt: true }), 'a');
    expect([names(store).length, names(other).length]).toEqual([3, 3]);
  });
});
