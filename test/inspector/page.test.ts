import { expect, test } from 'vitest';
import { startEmulator } from '../support/emulator.js';
import { contentOf, managerOf, openStore, remoteChanges } from '../data/kv/sync/support.js';
import { useBrowser } from './browser.js';
import { button, cell, edit, submit, timeline, valueField } from './controls.js';
import { clientOf, damageRows, fill, inspected } from './support.js';

const open = useBrowser();
const AUTO = { store: { autoSync: true } };

test('an edit reaches the other device, and edits made apart meet as a conflict', async () => {
  const { nodes, url, settled } = await inspected([{}, {}], AUTO);
  const [a, b] = nodes;
  await a.store.put('list', 'milk');
  await settled();
  const heard = remoteChanges(b);
  const page = await open(url);

  await edit(page, 'list', 'a', 'milk, tea');
  await cell(page, 'list', 'b', 'milk, tea').waitFor();
  expect(heard).toMatchObject([{ updated: [['list', 'milk, tea']] }]);

  await page.getByRole('switch', { name: 'b online' }).click();
  await page.getByRole('switch', { name: 'b online', checked: false }).waitFor();
  await edit(page, 'list', 'a', 'eggs');
  await edit(page, 'list', 'b', 'bread');
  await button(page, 'Why does list differ?').waitFor();

  await page.getByRole('switch', { name: 'b online' }).click();
  await cell(page, 'list', 'a', 'bread').waitFor();
  await page.getByText('The devices agree on 1 key').waitFor();
  const conflict = timeline(page).getByRole('listitem').filter({ hasText: 'Conflict on list' });
  expect(await conflict.textContent()).toMatch(/Won.*bread.*\{a:2, b:1\}.*Lost.*eggs.*\{a:3\}/);
});

test('markup stays text in keys, values, names and on the timeline', async () => {
  const markup = '<img src=x onerror="document.title=1"><b>bold</b>';
  const { nodes, url } = await inspected([{ device: { name: '<i>a</i>' } }]);
  await nodes[0].store.put(markup, markup);
  const page = await open(url);
  await cell(page, markup, '<i>a</i>', markup).click();
  expect(await valueField(page).inputValue()).toBe(markup);
  await timeline(page).getByText(markup).waitFor();
  expect(await page.locator('img, b, i').count()).toBe(0);
  expect(await page.title()).toBe('ArkData inspector');
});

test('every type can be added, a bad value is explained, and entries can be deleted', async () => {
  const { nodes, url } = await inspected([{}]);
  const page = await open(url);
  await page.getByText('No entries').waitFor();
  const begin = async (key, type) => {
    await button(page, 'Add entry').click();
    await page.getByRole('textbox', { name: 'Key' }).fill(key);
    await page.getByRole('radio', { name: type }).check();
  };
  for (const [type, text] of [
    ['string', 'two\nlines'],
    ['number', 'NaN'],
    ['bytes', '00 ff'],
  ]) {
    await begin(type, type);
    await valueField(page).fill(text);
    await submit(page, 'Save');
  }
  await begin('boolean', 'boolean');
  await page.getByRole('radio', { name: 'false' }).check();
  await submit(page, 'Save');
  expect(await contentOf(nodes[0])).toEqual({
    string: 'two\nlines',
    number: NaN,
    bytes: new Uint8Array([0, 255]),
    boolean: false,
  });

  await cell(page, 'bytes', 'a').click();
  await valueField(page).fill('0g');
  await button(page, 'Save').click();
  expect(await page.getByRole('alert').textContent()).toMatch(/not a row of bytes.*00 7f ff/);
  await submit(page, 'Delete');
  await cell(page, 'bytes', 'a').waitFor({ state: 'detached' });
  expect(await contentOf(nodes[0])).not.toHaveProperty('bytes');
});

test('the keyboard alone edits a value, and its carriage returns survive', async () => {
  const { nodes, url } = await inspected([{}, {}], AUTO);
  await nodes[0].store.put('first', 1);
  await nodes[0].store.put('second', 'a\r\n"b"');
  const page = await open(url);
  await cell(page, 'second', 'b', 'a').waitFor();
  await button(page, 'Add entry').focus();
  for (const key of ['Tab', 'ArrowDown', 'ArrowRight', 'Enter']) await page.keyboard.press(key);
  await valueField(page).and(page.locator(':focus')).waitFor();
  await page.keyboard.press('End');
  await page.keyboard.type('\\t');
  await page.keyboard.press('ControlOrMeta+Enter');
  await cell(page, 'second', 'b').filter({ hasText: '⇥' }).and(page.locator(':focus')).waitFor();
  expect(await nodes[1].store.get('second')).toBe('a\r\n"b"\t');
});

test('a second Enter, while a value is loading, deletes nothing', async () => {
  const { nodes, url } = await inspected([{}]);
  await nodes[0].store.put('k', 'v');
  const page = await open(url);
  const asked = new Promise((resolve) => page.route(/api\/value/, resolve));
  await cell(page, 'k', 'a').press('Enter');
  const route = await asked;
  await page.keyboard.press('Enter');
  await route.continue();
  expect(await valueField(page).inputValue()).toBe('v');
  expect(await contentOf(nodes[0])).toEqual({ k: 'v' });
});

test('a huge value is loaded only on request', async () => {
  const { nodes, url } = await inspected([{}]);
  const huge = 'word '.repeat(30_000);
  await nodes[0].store.put('k', huge);
  const page = await open(url);
  await cell(page, 'k', 'a').click();
  await button(page, 'Load and edit').click();
  expect(await valueField(page).inputValue()).toBe(huge);
  await submit(page, 'Cancel');
  await cell(page, 'k', 'a').click();
  await button(page, 'Replace').click();
  await valueField(page).fill('small');
  await submit(page, 'Save');
  expect(await nodes[0].store.get('k')).toBe('small');
});

test('100,000 entries are paged, searched and compared without reaching the page', async () => {
  const { nodes, url, emulator, settled } = await inspected([{}, {}], AUTO);
  await fill(nodes[0].store, 100_000);
  await settled();
  await emulator.partition(['a'], ['b']);
  await nodes[1].store.put('key-077777', 'changed');
  const page = await open(url);
  const sizes = [];
  page.on('response', (response) =>
    sizes.push(
      response.body().then(
        ({ length }) => length,
        () => 0,
      ),
    ),
  );
  const keys = () => page.getByRole('rowheader').allTextContents();

  await page.getByText('1–50 of 100,000').waitFor();
  await page.getByText('The devices differ on 1 key').waitFor();
  expect(await keys()).toHaveLength(50);
  await button(page, 'Next page').click();
  await page.getByText('51–100 of 100,000').waitFor();
  expect((await keys())[0]).toBe('key-000050');
  await button(page, 'Last page').click();
  await page.getByText('99,951–100,000 of 100,000').waitFor();
  expect((await keys()).at(-1)).toBe('key-099999');

  await page.keyboard.press('/');
  await page.keyboard.type('VALUE 7777');
  await page.getByText('1–11 of 11').waitFor();
  await page.getByRole('checkbox', { name: 'Only differences' }).check();
  await page.getByText('1–1 of 1', { exact: true }).waitFor();
  expect(await keys()).toEqual(['key-077777 Why?']);
  await page.close();
  expect((await Promise.all(sizes)).reduce((sum, size) => sum + size)).toBeLessThan(200_000);
});

test('the controls partition, heal, slow a link and sync, and a refusal has its reason', async () => {
  const { nodes, url, emulator } = await inspected([{}, {}, null]);
  await nodes[0].store.put('k', 'v');
  const page = await open(url);

  await button(page, 'Partition…').click();
  await submit(page, 'Partition');
  expect(emulator.links.map(({ partitioned }) => partitioned)).toEqual([true, true, false]);
  await button(page, 'Sync…').click();
  await submit(page, 'Sync');
  await page.getByRole('alert').getByText('A partition separates').waitFor();

  await button(page, 'Heal').click();
  await button(page, 'Link of a and c: linked').waitFor();
  await button(page, 'Link of b and c: linked').click();
  await page.getByLabel('Latency (ms)').fill('15');
  await page.getByLabel('Loss (%)').fill('7');
  await submit(page, 'Apply');
  await button(page, 'Link of b and c: linked, 15 ms latency, 7% loss').waitFor();
  expect(emulator.links[2].conditions).toEqual({ latencyMs: 15, jitterMs: 0, dropRate: 0.07 });

  await button(page, 'Sync…').click();
  await submit(page, 'Sync');
  await page.getByText('a synced with b. a did not sync with c.').waitFor();
  await cell(page, 'k', 'b', 'v').waitFor();
  await timeline(page).getByText('has no such store on "c"').waitFor();
});

test('device stores name the owner of each row; preferences and tables can be read', async () => {
  const { nodes, url } = await inspected([{}, {}], { store: { autoSync: true, kvStoreType: 0 } });
  const [{ store, device }] = nodes;
  await store.put('status', 'busy');
  const { preferences, relationalStore } = device.require('@kit.ArkData');
  preferences.getPreferencesSync(device.context, { name: 'settings' }).putSync('tags', ['x']);
  const db = await relationalStore.getRdbStore(device.context, { name: 'a.db', securityLevel: 1 });
  await db.executeSql('CREATE TABLE note (title TEXT)');
  const page = await open(url);

  await page.getByRole('rowheader', { name: 'status row of a' }).waitFor();
  await cell(page, 'View status', 'b', 'busy').click();
  await page.getByText('only that device can change it').waitFor();
  await submit(page, 'Close');

  await button(page, 'settings').click();
  expect(await cell(page, 'tags', 'a').textContent()).toMatch(/\["x"\].*stringArray.*not flushed/);

  await button(page, 'a.db').click();
  await page.getByText('No rows').waitFor();
  await db.insert('note', { title: 'Groceries' });
  await page.getByRole('cell', { name: 'Groceries' }).waitFor();
});

test('the page follows devices and stores as they come and go', async () => {
  const { emulator, url } = await inspected([]);
  const page = await open(url);
  await page.getByText('No devices yet').waitFor();
  const device = await emulator.addDevice({ name: 'watch', securityLevel: 2 });
  expect(await page.getByRole('article', { name: 'watch' }).textContent()).toMatch(
    /watch · level 2/,
  );
  await page.getByText('No stores yet').waitFor();
  await (await openStore(device)).put('k', 'v');
  await cell(page, 'k', 'watch', 'v').waitFor();
  await emulator.reset();
  await page.getByText('No entries').waitFor();
  await managerOf(device).deleteKVStore('com.example.app', 'notes');
  await page.getByText('No stores yet').waitFor();
});

test('a lost connection is shown, and the page catches up when it is back', async () => {
  const { nodes, url, emulator, inspector } = await inspected([{}]);
  const page = await open(url);
  await page.getByText('No entries').waitFor();
  await page.route('**/api/*', (route) => route.abort());
  await nodes[0].store.put('k', 'first');
  await page.getByText('Connection lost.').waitFor();
  await nodes[0].store.put('k', 'second');
  await page.unrouteAll();
  await cell(page, 'k', 'a', 'second').waitFor();
  await page.getByText('Connection lost.').waitFor({ state: 'detached' });

  await inspector.close();
  await page.getByText('keeps trying to reconnect').waitFor();
  await emulator.inspect({ port: Number(new URL(url).port) });
  await page.getByText('Open the new address').waitFor();
  expect(await page.getByRole('banner').textContent()).toContain('Disconnected');
});

test("the row of a peer with this device's name cannot be edited as its own", async () => {
  const { emulator: far } = await startEmulator({ listen: 0, token: 'secret' });
  const { emulator } = await startEmulator({ peers: [far.address], token: 'secret' });
  for (const [each, value] of [
    [far, 'theirs'],
    [emulator, 'ours'],
  ]) {
    const store = await openStore(await each.addDevice({ name: 'a' }), { kvStoreType: 0 });
    await store.put('k', value);
  }
  const { url } = await emulator.inspect();
  const { until, source } = clientOf(url);
  await until(({ links }) => links[0]?.state === 'linked');
  await (await source()).sync();
  const page = await open(url);
  expect(await cell(page, 'k', 'a', 'ours').textContent()).toMatch(/^Edit/);
  expect(await cell(page, 'k', 'a', 'theirs').textContent()).toMatch(/^View/);
});

test('a copy with damaged rows is named, and not counted as agreeing', async () => {
  const { emulator, nodes, url, settled } = await inspected([{}, {}, {}], AUTO);
  await fill(nodes[0].store, 5000);
  await settled();
  await damageRows(emulator, nodes[2].device);
  const page = await open(url);
  await page.getByRole('searchbox').fill('key-004999');
  await page.getByRole('alert').getByText('On "c":').waitFor();
  await page.getByText('1–1 of 1', { exact: true }).waitFor();
  await cell(page, 'key-004999', 'b').waitFor();
  expect(await page.getByText('The devices agree').count()).toBe(0);
});

test('eight devices and long names leave the rows and their keys in sight', async () => {
  const name = '客厅的电视 living room '.repeat(5).trim();
  const { nodes, url, settled } = await inspected(
    [{ device: { name } }, ...Array(7).fill({})],
    AUTO,
  );
  const keys = [1, 2, 3].map((number) => `com.example.profile.settings.item${number}`);
  for (const key of keys) await nodes[0].store.put(key, 'v');
  await settled();
  const page = await open(url);
  await cell(page, keys[0], name).focus();
  for (let step = 0; step < 7; step++) await page.keyboard.press('ArrowRight');
  await page.getByText('1–3 of 3').scrollIntoViewIfNeeded();
  const inSight = await page.locator('tbody th .text').evaluateAll((texts) =>
    texts.map((text) => {
      const { left, bottom } = text.getBoundingClientRect();
      const isWhole =
        text.scrollWidth <= text.clientWidth && text.scrollHeight <= text.clientHeight;
      return isWhole && text.ownerDocument.elementFromPoint(left + 2, bottom - 2) === text;
    }),
  );
  expect(inSight).toEqual([true, true, true]);
});

test('a view that cannot be read leaves the other tables within reach', async () => {
  const { nodes, url } = await inspected([null]);
  const [{ device }] = nodes;
  const { relationalStore } = device.require('@kit.ArkData');
  const db = await relationalStore.getRdbStore(device.context, { name: 'a.db', securityLevel: 1 });
  await db.executeSql('CREATE VIEW active AS SELECT * FROM dropped');
  await db.executeSql("CREATE TABLE note AS SELECT 'Groceries' AS title");
  const page = await open(url);
  await page.getByRole('alert').getByText('dropped').waitFor();
  await page.getByRole('combobox', { name: 'Table' }).selectOption('note');
  await page.getByRole('cell', { name: 'Groceries' }).waitFor();
});
