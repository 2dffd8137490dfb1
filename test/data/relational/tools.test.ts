import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import {
  listDatabases,
  listTables,
  readVersion,
  selectRows,
} from '../../../src/data/relational/engine/browse.js';
import {
  putBackDatabases,
  saveDatabases,
} from '../../../src/data/relational/engine/saved-databases.js';
import { config, from, names, PEOPLE, rdb, select, startWithPeople } from './support.js';

const OWN_KEY = { cryptoParam: { encryptionKey: new Uint8Array([1]) } };
const KINDS = [{}, { encrypt: true }, OWN_KEY, { persist: false }];

describe('browsing', () => {
  it('reads a closed, encrypted database a page at a time', async () => {
    const { store, device } = await startWithPeople({ encrypt: true });
    await store.close();
    const [database] = listDatabases(device);
    expect(database).toMatchObject({
      name: 'app.db',
      encrypted: true,
      isOpen: false,
      readable: true,
    });
    expect(listTables(device, database)).toEqual([{ name: 'people', type: 'table', sql: PEOPLE }]);
    expect(readVersion(device, database)).toBe(0);
    const { rows } = selectRows(device, database, 'SELECT * FROM people WHERE name = ?', ['Bob']);
    expect(rows).toEqual([[2, 'Bob', 25]]);
  });

  it("reads one under the app's own key only while it is open", async () => {
    const { store, device } = await startWithPeople(OWN_KEY);
    expect(listTables(device, listDatabases(device)[0])).toHaveLength(1);
    await store.close();
    expect(listDatabases(device)[0].readable).toBe(false);
  });

  it('names a catalog that is damaged', async () => {
    const { device, phone, open } = await startWithPeople();
    await phone.restart();
    writeFileSync(join(device.folder, 'relational', 'catalog.json'), '{');
    await expect(open()).rejects.toMatchObject({
      code: 14800000,
      hint: expect.stringContaining('catalog.json is damaged'),
    });
  });
});

describe('saved databases', () => {
  it.each(KINDS)('go back under open handles, again and again (%o)', async (settings) => {
    const { store, device, open } = await startWithPeople(settings);
    const saved = saveDatabases(device);
    const newer = await open({ ...settings, name: 'newer.db' });
    for (const name of ['Di', 'Ed']) {
      await newer.executeSql(PEOPLE);
      await store.insert('people', { name });
      store.beginTransaction();
      await store.delete(from());
      await putBackDatabases(device, saved);
      expect(names(store)).toEqual(['Ann', 'Bob', 'Cy']);
      expect(select(newer, 'SELECT * FROM sqlite_master')).toEqual([]);
    }
  });

  it.each(KINDS.slice(0, 3))('come back after being deleted (%o)', async (settings) => {
    const { store, device, open, phone } = await startWithPeople(settings);
    await store.close();
    const saved = saveDatabases(device);
    await rdb.deleteRdbStore(phone.context, config());
    await (await open({ name: 'newer.db' })).close();
    await putBackDatabases(device, saved);
    expect(listDatabases(device).map(({ name }) => name)).toEqual(['app.db']);
    expect(names(await open(settings))).toHaveLength(3);
  });
});
