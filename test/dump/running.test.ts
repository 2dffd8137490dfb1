import { join } from 'node:path';
import { expect, it } from 'vitest';
import { EncryptedDataError, importDump } from '../../src/emulator/transfer.js';
import { writeProject } from '../support/project.js';
import { BUNDLE, contentOf, group, openStore, sync } from '../data/kv/sync/support.js';
import {
  entriesOf,
  exported,
  fileOf,
  importedInto,
  openDatabase,
  select,
  storeOf,
} from './support.js';

it('imports into running devices, whose handles stay open, and exports from them', async () => {
  const { emulator, nodes, settled, eventsOf } = await group([
    { autoSync: true },
    { autoSync: true },
  ]);
  await nodes[0].store.put('old', 'kept');
  const db = await openDatabase(nodes[0].device, { encrypt: true });
  await db.executeSql('CREATE TABLE gone (v)');
  await settled();

  const stores = [storeOf(entriesOf({ fresh: 'both' }))];
  const tables = [{ name: 't', columns: ['v'], rows: [['Milk']] }];
  const databases = [{ bundleName: BUNDLE, name: 'a.db', schema: ['CREATE TABLE t (v)'], tables }];
  const seed = fileOf([
    { name: 'a', stores, databases },
    { name: 'b', stores },
  ]);
  const summary = await importDump(emulator, join(writeProject({ seed }), 'seed'));
  expect(summary).toMatch(/1 row into 1 database, on 2 devices\.\n.*a\.db" on "a" was replaced/);

  await nodes[1].store.put('later', 'synced');
  await settled();
  const content = { fresh: 'both', later: 'synced', old: 'kept' };
  expect(await Promise.all(nodes.map(contentOf))).toEqual([content, content]);
  expect(await select(db, 'SELECT * FROM t')).toEqual([['Milk']]);
  expect(eventsOf('conflict')).toEqual([]);

  await expect(exported(emulator, false)).rejects.toBeInstanceOf(EncryptedDataError);
  const text = await exported(emulator);
  expect(JSON.parse(text).devices).toMatchObject([
    {
      stores: [{ entries: entriesOf(content) }],
      databases: [{ tables: [{ rows: [[1, 'Milk']] }] }],
    },
    { stores: [{ entries: entriesOf(content) }] },
  ]);
});

it('replaces everything only once the file has been found good', async () => {
  const { emulator, nodes } = await group([{ encrypt: true }, {}]);
  for (const { store } of nodes) await store.put('old', 1);
  let writes = 0;
  const options = { replace: true, around: (write) => (writes++, write()) };
  const seedOf = (value) => fileOf([{ name: 'a', stores: [storeOf(entriesOf({ fresh: value }))] }]);

  await expect(importedInto(emulator, seedOf(null), options)).rejects.toThrow(
    'Nothing was imported',
  );
  expect([writes, await contentOf(nodes[0])]).toEqual([0, { old: 1 }]);

  await importedInto(emulator, seedOf(2), options);
  expect(await contentOf({ store: await openStore(nodes[0].device) })).toEqual({ fresh: 2 });
  expect([writes, await contentOf(nodes[1])]).toEqual([1, {}]);
});

it('gives the rows of a dumped device to the one of its name, whose id is another', async () => {
  const options = { store: { kvStoreType: 0 }, behaviour: 'device' };
  const first = await group([{}, {}], options);
  await first.nodes[0].store.put('k', 'synced');
  await sync(...first.nodes);
  await first.nodes[0].store.put('k', 'not yet');
  const { emulator, nodes } = await group([{}, {}], options);
  const summary = await importedInto(emulator, await exported(first.emulator), { replace: true });
  expect(summary).toContain('"a" keeps the networkId');
  const [a, b] = nodes;
  expect(await b.store.get(a.id, 'k')).toBe('synced');
  await sync(a, b);
  expect(await b.store.get(a.id, 'k')).toBe('not yet');
});
