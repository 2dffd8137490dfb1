import { join } from 'node:path';
import { expect, it } from 'vitest';
import { importInto } from '../../src/dump/import-dump.js';
import { exportDevices } from '../../src/dump/write-dump.js';
import { EmulatedDevice } from '../../src/emulator/emulated-device.js';
import { writeProject } from '../support/project.js';
import { BUNDLE, contentOf, group } from '../data/kv/sync/support.js';
import { entriesOf, fileOf, openDatabase, select, storeOf } from './support.js';

it('imports into running devices, whose handles stay open, and exports from them', async () => {
  const { emulator, nodes, settled, eventsOf } = await group([
    { autoSync: true },
    { autoSync: true },
  ]);
  const devices = emulator.devices.map(EmulatedDevice.unwrap);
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
  const claim = (name) => devices.find((device) => device.name === name);
  const destination = { isRunning: true, claim, claimOrCreate: ({ name }) => claim(name) };
  const summary = await importInto(join(writeProject({ seed }), 'seed'), destination);
  expect(summary).toMatch(/1 row into 1 database, on 2 devices\.\n.*a\.db" on "a" was replaced/);

  await nodes[1].store.put('later', 'synced');
  await settled();
  const content = { fresh: 'both', later: 'synced', old: 'kept' };
  expect(await Promise.all(nodes.map(contentOf))).toEqual([content, content]);
  expect(await select(db, 'SELECT * FROM t')).toEqual([['Milk']]);
  expect(eventsOf('conflict')).toEqual([]);

  let text = '';
  await exportDevices(devices, {
    write: async (part) => void (text += part),
    ascii: false,
    warn() {},
  });
  expect(JSON.parse(text).devices).toMatchObject([
    {
      stores: [{ entries: entriesOf(content) }],
      databases: [{ tables: [{ rows: [[1, 'Milk']] }] }],
    },
    { stores: [{ entries: entriesOf(content) }] },
  ]);
});
