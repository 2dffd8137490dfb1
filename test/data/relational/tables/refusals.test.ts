import { describe, expect, it } from 'vitest';
import { askPeer } from '../../../../src/device/ask-peer.js';
import { EmulatedDevice } from '../../../../src/emulator/emulated-device.js';
import { thrownBy } from '../../../system/support.js';
import { NOTES, openApp, PULL, PUSH, startApps } from './support.js';

const failure = (hint) => ({ code: 14800000, hint: expect.stringMatching(hint) });

describe('setDistributedTables', () => {
  it('refuses what a device refuses, and keeps the names before it', async () => {
    const [app] = (await startApps([{ schema: '' }])).apps;
    const tables = {
      pair: '(a, b, PRIMARY KEY (a, b))',
      bare: '(a PRIMARY KEY) WITHOUT ROWID',
      odd: '(_rowid_)',
      cloud: '(a)',
      备忘: '(a)',
      spaced: '(`a b`)',
      notes: '(a)',
    };
    for (const [name, columns] of Object.entries(tables))
      await app.run(`CREATE TABLE ${name}${columns}`);
    await app.store.setDistributedTables(['cloud'], 1, { autoSync: true });
    const hints = {
      none: /no such table/,
      pair: /several columns/,
      bare: /WITHOUT ROWID/,
      odd: /_rowid_/,
      cloud: /the cloud/,
      备忘: /ASCII/,
      spaced: /"a b"/,
      naturalbase_rdb_x: /app's own/,
    };
    for (const [name, hint] of Object.entries(hints)) {
      await expect(app.store.setDistributedTables(['notes', name])).rejects.toMatchObject(
        failure(hint),
      );
    }
    await expect(app.sync(PUSH)).rejects.toMatchObject(failure(/only device/));
    const many = Array.from({ length: 32 }, (_, n) => `t${n}`);
    for (const name of many) await app.run(`CREATE TABLE ${name}(a)`);
    await expect(app.store.setDistributedTables(many)).rejects.toMatchObject(
      failure(/t30.*32 such/),
    );
  });

  it('must follow ALTER TABLE, and then widens the copies', async () => {
    const {
      apps: [phone, tablet],
    } = await startApps();
    await phone.run(`ALTER TABLE notes ADD COLUMN colour TEXT DEFAULT 'red'`);
    await phone.store.insert('notes', { id: 1, colour: 'blue' });
    await expect(phone.sync(PUSH)).rejects.toMatchObject(failure(/altered/));
    await phone.store.setDistributedTables(['notes']);
    await phone.sync(PUSH);
    expect(await tablet.copyOf(phone)).toEqual([{ id: 1, text: null, done: null }]);
    await tablet.run(`ALTER TABLE notes ADD COLUMN colour TEXT DEFAULT 'red'`);
    await tablet.store.setDistributedTables(['notes']);
    await tablet.sync(PULL);
    expect(await tablet.copyOf(phone, 'colour')).toEqual([{ colour: 'blue' }]);
    await phone.run('ALTER TABLE notes DROP COLUMN done');
    await expect(phone.store.setDistributedTables(['notes'])).rejects.toMatchObject(
      failure(/"done" is missing/),
    );
  });
});

describe('a peer refuses', () => {
  it.each([
    ['a table that it has not set', { schema: '' }, 4, 'table-not-distributed'],
    ['a database that it lacks', { name: 'other.db' }, 1, 'sync-no-store'],
    ['another key', { schema: NOTES.replace(' PRIMARY KEY', '') }, 5, 'table-fields-differ'],
    ['another type', { schema: NOTES.replace('TEXT', 'BLOB') }, 5, 'table-fields-differ'],
    ['NOT NULL', { schema: NOTES.replace('TEXT', 'TEXT NOT NULL') }, 5, 'table-fields-differ'],
    ['a default', { schema: NOTES.replace('TEXT', 'TEXT DEFAULT NULL') }, 5, 'table-fields-differ'],
    ['other columns', { schema: NOTES.replace('done', 'due') }, 5, 'table-fields-differ'],
    [
      'a required column',
      { schema: NOTES.replace(')', ', x NOT NULL)') },
      5,
      'table-fields-differ',
    ],
    ['another label', { securityLevel: 3 }, 1, 'sync-labels-differ'],
    ['a label above its level', { level: 1 }, 1, 'sync-device-level'],
  ])('%s', async (_, setup, code, id) => {
    const {
      apps: [phone, tablet],
      lastHint,
      eventsOf,
    } = await startApps([{ securityLevel: 2 }, { securityLevel: 2, ...setup }]);
    expect(await phone.sync(PUSH)).toEqual([[tablet.id, 1]]);
    expect([lastHint().id, eventsOf('sync').at(-1).outcome]).toEqual([id, 'refused']);
    expect(await phone.store.syncEx(PUSH, phone.notes())).toMatchObject([{ code }]);
  });

  it('a table that differs with the plain FAIL, while another table can sync', async () => {
    const { apps } = await startApps([{}, { schema: NOTES.replace('TEXT', 'BLOB') }]);
    for (const app of apps) {
      await app.run('CREATE TABLE tags(name)');
      await app.store.setDistributedTables(['tags']);
    }
    expect(await apps[0].store.syncEx(PUSH, apps[0].notes())).toMatchObject([{ code: 1 }]);
  });

  it('a filter on a column that it lacks', async () => {
    const [phone] = (await startApps([{ schema: NOTES.replace(')', ', due)') }, {}])).apps;
    for (const mode of [PUSH, PULL]) {
      expect(await phone.store.syncEx(mode, phone.notes().equalTo('due', 1))).toMatchObject([
        { code: 3, message: 'Invalid Query Field.' },
      ]);
    }
  });

  it('without the permission, on either side', async () => {
    const {
      apps: [phone, tablet],
      lastHint,
    } = await startApps();
    await tablet.device.revokePermission('ohos.permission.DISTRIBUTED_DATASYNC');
    expect([await phone.sync(PULL), lastHint().id]).toEqual([[[tablet.id, 1]], 'sync-permission']);
    expect(await tablet.sync(PULL)).toEqual([[phone.id, 1]]);
    await expect(tablet.store.syncEx(PULL, tablet.notes())).rejects.toMatchObject({ code: 201 });
  });

  it('a request that is malformed, or would write', async () => {
    const {
      apps: [phone, tablet],
    } = await startApps();
    const subject = {
      bundleName: phone.device.context.applicationInfo.name,
      path: 'a.db',
      securityLevel: 1,
    };
    const ask = (request) =>
      askPeer(EmulatedDevice.unwrap(phone.device), tablet.id, 'tables', request);
    for (const request of [
      null,
      { subject, step: { step: 'apply', terms: {} } },
      { subject, step: { step: 'query', sql: 'DELETE FROM notes RETURNING id', args: [] } },
    ]) {
      await expect(ask(request)).rejects.toMatchObject({ id: 'sync-malformed-frame' });
    }
  });
});

it('syncs at the level that a handle was opened with, until it is closed', async () => {
  const [phone, tablet] = (await startApps()).apps;
  const raised = await openApp(phone.device, { schema: '', securityLevel: 2 });
  const statuses = async (...apps) =>
    (await Promise.all(apps.map((app) => app.sync(PUSH)))).map(([[, status]]) => status);
  expect(await statuses(phone, tablet, raised)).toEqual([0, 0, 1]);
  await phone.store.close();
  expect(await statuses(tablet)).toEqual([1]);
});

it('syncEx gives one nameless device that is offline when there is none', async () => {
  const [{ store, notes }] = (await startApps([{}])).apps;
  expect(await store.syncEx(PUSH, notes())).toEqual([
    { device: '', code: 2, message: 'The device is offline yet' },
  ]);
});

it('names a peer by its uuid under the behaviour of a device', async () => {
  const {
    apps: [phone, tablet],
  } = await startApps([{}, {}], { behaviour: 'device' });
  expect(await phone.sync(PUSH)).toEqual([[EmulatedDevice.unwrap(tablet.device).identity.uuid, 0]]);
});

it('checks the arguments of sync and of cloud calls before anything else', async () => {
  const [{ store, notes }] = (await startApps([{}])).apps;
  for (const call of [
    () => store.sync(2, notes()),
    () => store.obtainDistributedTableName('', 'notes'),
    () => store.cloudSync(0, () => {}),
    () => store.cloudSync(4, ['notes']),
    () => store.getModifyTime('notes', 'id', []),
    () => store.cleanDirtyData('notes', 0),
    () => store.lockRow('notes'),
  ]) {
    expect(thrownBy(call).code).toBe('401');
  }
  await expect(store.cloudSync(4, ['notes'], () => {})).rejects.toMatchObject({ code: 801 });
});
