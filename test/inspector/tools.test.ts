import { expect, test } from 'vitest';
import { Output } from '../../src/device/output.js';
import { EmulatedDevice } from '../../src/emulator/emulated-device.js';
import { startEmulator } from '../support/emulator.js';
import { tempDir } from '../support/temp.js';
import { contentOf, openStore } from '../data/kv/sync/support.js';
import { useBrowser } from './browser.js';
import {
  answer,
  button,
  cell,
  chooseDump,
  downloadBy,
  edit,
  eventually,
  submit,
  timeline,
  valueField,
} from './controls.js';
import { inspected } from './support.js';

const open = useBrowser();

async function openDatabase(device) {
  const { relationalStore } = device.require('@kit.ArkData');
  const db = await relationalStore.getRdbStore(device.context, { name: 'a.db', securityLevel: 1 });
  await db.executeSql('CREATE TABLE note (title TEXT, "the ""rank" INTEGER)');
  await db.executeSql(`INSERT INTO note VALUES ('Milk', 2), ('100% tea', 10), ('{"a":[1]}', 1)`);
  return db;
}

test('a delete can be undone, after a question if the key has a new value', async () => {
  const { nodes, url } = await inspected([{}]);
  await nodes[0].store.put('k', new Uint8Array([1, 2]));
  const page = await open(url);
  const remove = async () => {
    await cell(page, 'k', 'a').click();
    await submit(page, 'Delete');
    await page.getByText('No entries').waitFor();
  };
  await remove();
  await button(page, 'Undo').click();
  await cell(page, 'k', 'a', '01 02').waitFor();
  await remove();
  await nodes[0].store.put('k', 'newer');
  await button(page, 'Undo').click();
  await answer(page, 'has a new value', 'Cancel');
  expect(await contentOf(nodes[0])).toEqual({ k: 'newer' });
});

test('JSON is shown indented, and saved without a change to its numbers', async () => {
  const { nodes, url } = await inspected([{}]);
  await nodes[0].store.put('k', '{"id":12345678901234567890,"tags":["a, b"],"none":{}}');
  const page = await open(url);
  await cell(page, 'k', 'a').click();
  const shown = await valueField(page).inputValue();
  expect(shown).toBe(
    '{\n  "id": 12345678901234567890,\n  "tags": [\n    "a, b"\n  ],\n  "none": {}\n}',
  );
  await valueField(page).fill(shown.replace('a, b', 'c: d'));
  await submit(page, 'Save');
  expect(await nodes[0].store.get('k')).toBe(
    '{"id":12345678901234567890,"tags":["c: d"],"none":{}}',
  );
});

test("an edited preference reaches the app and the file, and flushes nothing of the app's", async () => {
  const { nodes, url } = await inspected([null]);
  const [{ device }] = nodes;
  const settings = () =>
    device.require('@kit.ArkData').preferences.getPreferencesSync(device.context, { name: 's' });
  settings().putSync('tags', ['x']);
  settings().putSync('big', 2n ** 70n);
  await settings().flush();
  settings().putSync('forgotten', 1);
  const heard = new Promise((resolve) => settings().on('change', resolve));
  const page = await open(url);
  await edit(page, 'tags', 'a', '["x", "y"]');
  await edit(page, 'big', 'a', '-99999999999999999999');
  expect(await heard).toBe('tags');
  expect(settings().getSync('forgotten', 0)).toBe(1);
  await device.restart();
  expect(settings().getAllSync()).toEqual({ tags: ['x', 'y'], big: -99999999999999999999n });
});

test('a table is searched, sorted, queried and changed', async () => {
  const { nodes, url } = await inspected([null]);
  await openDatabase(nodes[0].device);
  const page = await open(url);
  const firstColumn = () => page.locator('tbody td:first-child').allInnerTexts();
  const run = async (sql) => {
    await page.getByRole('textbox', { name: 'SQL' }).fill(sql);
    await button(page, 'Run').click();
  };
  await page.getByRole('button', { name: 'the "rank' }).click();
  await eventually(firstColumn).toEqual(['{"a":[1]}', 'Milk', '100% tea']);
  await button(page, '{"a":[1]}').click();
  await eventually(() => valueField(page).inputValue()).toBe('{\n  "a": [\n    1\n  ]\n}');
  await submit(page, 'Close');
  await page.getByRole('searchbox').fill('% T');
  await eventually(firstColumn).toEqual(['100% tea']);
  await page.getByRole('searchbox').fill('');
  await run('select count(*) / 3 from note; -- a third');
  await eventually(firstColumn).toEqual(['1']);
  await run('INSERT INTO note SELECT * FROM note');
  await page.getByText('3 rows changed').waitFor();
  await eventually(firstColumn).toEqual(['2']);
  await run('SELECT nothing_here FROM note');
  await page.getByRole('alert').getByText('no such column').waitFor();
});

test("SQL stays out of the app's transaction and other files, and an endless query ends", async () => {
  const { nodes, source } = await inspected([null]);
  const db = await openDatabase(nodes[0].device);
  const { sql, table } = await source('a.db');
  db.beginTransaction();
  await expect(sql({ sql: 'DELETE FROM note' })).rejects.toThrow('open transaction');
  db.rollBack();
  await db.close();
  await expect(sql({ sql: 'SELECT 1; DELETE FROM note' })).rejects.toThrow('one statement');
  expect(await sql({ sql: "DELETE FROM note WHERE title = 'Milk'" })).toEqual({ changes: 1 });
  expect((await table({ sql: "ATTACH 'other.db' AS other" })).failure.message).toMatch(/ATTACH/);
  expect((await table({ sql: 'PRAGMA table_info(note)' })).total).toBe(2);
  const endless = 'WITH RECURSIVE n(i) AS (SELECT 1 UNION ALL SELECT i + 1 FROM n) SELECT i FROM n';
  expect(await table({ sql: endless })).toMatchObject({ total: 100_000, cutAt: 100_000 });
  expect(await table({ sql: `${endless} LIMIT 100000` })).not.toHaveProperty('cutAt');
  const update = "WITH t(x) AS (SELECT '100% tea') UPDATE note SET title = 'Tea' WHERE title IN t";
  expect(await sql({ sql: update })).toEqual({ changes: 1 });
  expect((await table({ sql: 'VACUUM' })).failure.message).not.toContain('execute()');
});

test('logs are filtered by device and by text', async () => {
  const { nodes, url } = await inspected([null, null]);
  const [a, b] = nodes.map(({ device }) => EmulatedDevice.unwrap(device).service(Output));
  a.muted = b.muted = true;
  a.write('stdout', 'opened');
  b.write('stderr', '<b>failed</b>');
  b.write('stdout', 'opened too');
  const page = await open(url);
  const lines = () => page.getByRole('log').locator('p > bdi:last-child').allInnerTexts();
  await page.getByRole('tab', { name: 'Logs' }).click();
  expect(await lines()).toEqual(['opened', '<b>failed</b>', 'opened too']);
  await page.getByRole('combobox', { name: 'Logs of' }).selectOption('b');
  await page.getByRole('textbox', { name: 'Filter logs' }).fill('OPEN');
  expect(await lines()).toEqual(['opened too']);
});

test('a device is added, and all data is cleared and brought back', async () => {
  const { emulator, nodes, url } = await inspected([{}]);
  await nodes[0].store.put('k', 'v');
  const page = await open(url);
  await button(page, 'Add device').click();
  await page.getByRole('combobox', { name: 'Type' }).selectOption('watch');
  await submit(page, 'Add');
  expect(emulator.devices[1]).toMatchObject({ name: 'watch', type: 'watch' });
  await button(page, 'Clear data…').click();
  await submit(page, 'Clear data');
  expect(await contentOf(nodes[0])).toEqual({});
  await button(page, 'Undo').click();
  await cell(page, 'k', 'a', 'v').waitFor();
});

test('data is exported, and imported into devices that need not run yet', async () => {
  const { nodes, url } = await inspected([{}]);
  await nodes[0].store.put('牛奶', 2);
  const page = await open(url);
  const dump = await downloadBy(page, () => button(page, 'Export').click());
  await chooseDump(page, dump.replace(/"name": ?"a"/, '"name": "new"'));
  await page.getByRole('radio', { name: 'Add to the present data' }).check();
  await submit(page, 'Import');
  await cell(page, '牛奶', 'a', '2').waitFor();
  await cell(page, '牛奶', 'new', '2').waitFor();
});

test('the page follows a Chinese browser, has a switch, and names its own controls', async () => {
  const { emulator, url } = await inspected([{}, {}]);
  await emulator.partition(['a'], ['b']);
  const page = await open(url, { locale: 'zh-CN' });
  await button(page, '同步…').click();
  await submit(page, '同步');
  await page
    .getByRole('complementary')
    .getByText('分区隔开了 "a" 和 "b"。 请点击“恢复”。')
    .waitFor();
  await button(page, 'English').click();
  await page.reload();
  const refusal = timeline(page).getByRole('listitem').filter({ hasText: 'Sync refused' });
  expect(await refusal.textContent()).toMatch(/from "b"\. Press Heal\.$/);
  expect(await page.locator('html').getAttribute('lang')).toBe('en');
});

test('with keepAddress, an open page carries on with the next inspector', async () => {
  const dataDir = tempDir();
  const start = async (key) => {
    const { emulator } = await startEmulator({ dataDir });
    const { url } = await emulator.inspect({ keepAddress: true });
    await (await openStore(await emulator.addDevice({ name: 'a' }))).put(key, 'v');
    return { emulator, url };
  };
  const first = await start('first');
  const page = await open(first.url);
  await timeline(page).getByText('first').waitFor();
  await first.emulator.close();
  expect((await start('second')).url).toBe(first.url);
  await timeline(page).getByText('second').waitFor();
  await cell(page, 'second', 'a').waitFor();
  expect(await timeline(page).getByText('first').count()).toBe(0);
});
