// Nothing that is done on the page loses data, or shows it wrong.
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { contentOf } from '../data/kv/sync/support.js';
import { ROOT } from '../support/project.js';
import { launched, pageOf, screenOf, writePages } from './app.js';
import { useBrowser } from './browser.js';
import {
  answer,
  button,
  cell,
  chooseDump,
  downloadBy,
  eventually,
  submit,
  valueField,
} from './controls.js';
import { clientOf, inspected } from './support.js';

const open = useBrowser();

async function clearData(page) {
  await button(page, 'Clear data…').click();
  await submit(page, 'Clear data');
}

const settingsOf = (device) =>
  device.require('@kit.ArkData').preferences.getPreferencesSync(device.context, { name: 's' });

test('Export, Clear data and Import keep edits that have not synced yet', async () => {
  const project = join(ROOT, 'examples', 'shopping-list');
  const { emulator, url } = await launched(project, ['phone', 'tablet']);
  const [phone, tablet] = emulator.devices;
  const add = async (item) => {
    await phone.screen.type({ type: 'TextInput' }, item);
    await phone.screen.submit({ type: 'TextInput' });
  };
  for (const item of ['Bread', 'Milk']) await add(item);
  await tablet.goOffline();
  await add('Milk');
  const { look, source } = clientOf(url);
  const list = await source((await look()).overview.sources.find(({ syncs }) => syncs).name);
  for (const { key } of (await list.entries({ search: 'Bread' })).rows)
    await list.delete({ device: 'phone', key });
  const before = (await list.entries()).rows;
  expect(before.filter(({ differs }) => differs)).toHaveLength(3);

  const page = await open(url);
  const dump = await downloadBy(page, () => button(page, 'Export').click());
  await clearData(page);
  await page.getByText('No entries').waitFor();
  await chooseDump(page, dump);
  await submit(page, 'Import');
  expect((await list.entries()).rows).toEqual(before);
  await page.getByRole('switch', { name: 'tablet online' }).click();
  await page.getByText('The devices agree on all 3 keys').waitFor();
  await emulator.settled();
  expect(tablet.screen.texts().join()).toMatch(/^(?!.*Bread).*Milk.*2/);
});

const GREETER = pageOf(
  `Button('Type').onClick(() => { this.draft += 'x'; })
  Text('Draft ' + this.draft)`,
  `@State draft: string = '';
  async aboutToAppear() {
    const store = AppStorage.get('store');
    if ((await store.getEntries('welcome')).length === 0) await store.put('welcome' + Math.random(), 'Hi');
    this.draft = (await store.getEntries('draft'))[0]?.value.value ?? '';
  }
  onPageHide() { if (this.draft) AppStorage.get('store').put('draft', this.draft); }`,
);

test('what an app writes as it starts or ends is neither doubled nor lost', async () => {
  const { emulator, url } = await launched(writePages({ Index: GREETER }));
  const [phone] = emulator.devices;
  const notes = await clientOf(url).source();
  const keys = async () => (await notes.entries()).rows.map(({ key }) => key);
  const exported = await keys();
  const page = await open(url);
  const dump = await downloadBy(page, () => button(page, 'Export').click());
  await phone.screen.tap('Type');
  await clearData(page);
  await screenOf(page, 'phone').getByText('Draft', { exact: true }).waitFor();
  await button(page, 'Undo').click();
  await screenOf(page, 'phone').getByText('Draft x').waitFor();

  await clearData(page);
  await chooseDump(page, dump);
  await submit(page, 'Import');
  expect(await keys()).toEqual(exported);
});

test('a file that is refused changes nothing, and restarts no app', async () => {
  const { emulator, url } = await launched(writePages({ Index: GREETER }));
  const settings = settingsOf(emulator.devices[0]);
  settings.putSync('unflushed', 1);
  const page = await open(url);
  await chooseDump(page, '{ "name": "not a dump" }');
  await button(page, 'Import').click();
  await page
    .getByRole('alert')
    .getByText(/^seed\.json.*not a dump/)
    .waitFor();
  expect(settingsOf(emulator.devices[0]).getSync('unflushed', 0)).toBe(1);
  expect((await clientOf(url).look()).overview.undoable).toEqual([]);
});

test('Undo outlasts other actions and a reload, and asks before it discards newer work', async () => {
  const { nodes, url, source } = await inspected([{}]);
  const [node] = nodes;
  for (const key of ['first', 'second', 'third']) await node.store.put(key, key);
  for (const key of ['first', 'second']) await (await source()).delete({ key });
  const page = await open(url);
  await clearData(page);
  await downloadBy(page, () => button(page, 'Export').click());
  await node.store.put('newer', 1);
  await page.reload();
  const undo = async (what) => {
    await button(page, 'Undo…').click();
    await page.getByRole('radio', { name: what }).check();
    await button(page.getByRole('dialog'), 'Undo').click();
  };
  const done = () => page.getByRole('dialog').waitFor({ state: 'detached' });
  await undo('All data was cleared');
  await answer(page, 'The data has changed', 'Cancel');
  expect(await contentOf(node)).toEqual({ newer: 1 });
  await button(page.getByRole('dialog'), 'Undo').click();
  await answer(page, 'The data has changed', 'Undo anyway');
  await done();
  await undo('first was deleted');
  await done();
  expect(await contentOf(node)).toEqual({ first: 'first', third: 'third' });
  await undo('put back by Undo');
  await answer(page, 'The data has changed', 'Undo anyway');
  await done();
  expect(await contentOf(node)).toEqual({ newer: 1 });
});

test('Export asks before it writes an encrypted store as plain text', async () => {
  const { nodes, url, call } = await inspected([{ encrypt: true }]);
  await nodes[0].store.put('pin', 'secret');
  await expect(call('export')).rejects.toMatchObject({
    status: 409,
    hint: expect.stringContaining('notes'),
  });
  const page = await open(url);
  await button(page, 'Export').click();
  const confirm = () => answer(page, 'encrypted data', 'Export as plain text');
  expect(await downloadBy(page, confirm)).toContain('secret');
});

test('Save asks if the entry has changed while its editor was open', async () => {
  const { nodes, url } = await inspected([{}]);
  await nodes[0].store.put('k', 'old ');
  const page = await open(url);
  await cell(page, 'k', 'a', 'old␣').click();
  await valueField(page).fill('mine');
  await nodes[0].store.put('k', 'newer');
  await button(page, 'Save').click();
  await page.getByText('It now holds: newer').waitFor();
  await answer(page, 'has changed since', 'Cancel');
  expect(await nodes[0].store.get('k')).toBe('newer');
  await button(page, 'Save').click();
  await answer(page, 'has changed since', 'Overwrite');
  await cell(page, 'k', 'a', 'mine').waitFor();
});

test('a preference of any type that is saved unchanged stays as it is', async () => {
  const { nodes, url, call, source } = await inspected([null]);
  settingsOf(nodes[0].device);
  const settings = await source('s');
  await settings.put({ key: 'first', text: 'in an empty file' });
  const dump = JSON.parse((await call('export')).text);
  dump.devices[0].preferences[0].entries = [
    ['int', 7],
    ['long', '1234567890123456789'],
    ['float', 0.1],
    ['bigint', '5'],
    ['int[]', [1, -2]],
    ['int[]', []],
    ['long[]', ['1234567890123456789']],
    ['number[]', [1, 'NaN', '-0']],
    ['boolean[]', []],
    ['string[]', ['1', 'a, b']],
    ['json', '{"id":1234567890123456789}'],
    ['json', '[1234567890123456789]'],
  ].map(([type, value], index) => ({ key: `k${index}`, type, value }));
  const page = await open(url);
  await chooseDump(page, JSON.stringify(dump));
  await submit(page, 'Import');
  await button(page, 'Dismiss').click();
  const before = (await call('export')).text;
  for (const { key } of dump.devices[0].preferences[0].entries) {
    await cell(page, key, 'a').click();
    await submit(page, 'Save');
  }
  expect((await call('export')).text).toBe(before);
});

test('a table shows exact digits and the clicked cell, runs a statement once, and keeps its view', async () => {
  const { nodes, url } = await inspected([null]);
  const [{ device }] = nodes;
  const { relationalStore } = device.require('@kit.ArkData');
  const db = await relationalStore.getRdbStore(device.context, { name: 'a.db', securityLevel: 1 });
  await db.executeSql('CREATE TABLE note (id INTEGER)');
  const page = await open(url);
  const box = page.getByRole('textbox', { name: 'SQL' });
  await box.fill('INSERT INTO note VALUES (1234567890123456789)');
  await button(page, 'Run').dblclick({ delay: 150 });
  await button(page, '1234567890123456789').waitFor();
  expect((await db.querySql('SELECT * FROM note')).rowCount).toBe(1);

  const query = 'SELECT hex(randomblob(200)) AS noise';
  await box.fill(query);
  await box.press('Enter');
  await button(page, 'noise').waitFor();
  const shown = page.locator('tbody bdi');
  const start = (await shown.textContent()).slice(0, 200);
  await shown.click();
  await eventually(() => valueField(page).inputValue()).toMatch(new RegExp(`^${start}.{200}$`));
  await submit(page, 'Close');
  await button(page, '中文').click();
  await button(page, 'noise').waitFor();
  expect(await box.inputValue()).toBe(query);
});
