// Each answer to "Why does this differ?", and the control that mends it.
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { BUNDLE, managerOf, PUSH_ONLY, schemaOf, sync } from '../data/kv/sync/support.js';
import { startEmulator } from '../support/emulator.js';
import { ROOT } from '../support/project.js';
import { screenOf } from './app.js';
import { useBrowser } from './browser.js';
import { button, eventually, submit, timeline } from './controls.js';
import { clientOf, inspected } from './support.js';

const open = useBrowser();
const AUTO = { autoSync: true };
const AGREE = 'The devices now agree';

async function ask(url, key = 'k') {
  const page = await open(url);
  await button(page, `Why does ${key} differ?`).click();
  return page;
}

/** Each step is an answer, and the button that leads to the next. */
async function follow(page, ...steps) {
  const dialog = page.getByRole('dialog');
  for (const [answer, remedy] of steps) {
    await dialog.getByText(answer).first().waitFor();
    if (remedy) await button(dialog, remedy).first().click();
  }
}

test('offline, a partition, a permission, a binding, a faulty link, and no call of sync()', async () => {
  const { emulator, nodes, url } = await inspected([{}, { device: { bound: false } }]);
  const [a, b] = nodes;
  await a.store.put('k', 'v');
  await b.device.goOffline();
  await emulator.partition(['a'], ['b']);
  a.device.denyPermission();
  emulator.setLink('a', 'b', { latencyMs: 5 });
  await follow(
    await ask(url),
    ['The newest write is by a'],
    ['b is offline.', 'Switch b on'],
    ['A partition separates b from a.', 'Heal'],
    [/a lacks the permission to sync.*is denied on this device\.$/, 'Grant it'],
    ['b is not bound to a.', 'Bind them'],
    ['has faults', 'Clear the faults'],
    ['Nothing has called sync()', 'Sync from a'],
    [AGREE],
  );
  expect(await b.store.get('k')).toBe('v');
});

test('on a current device, autoSync needs a collaboration and does not catch up', async () => {
  const { emulator, nodes, url, settled } = await inspected([AUTO, AUTO], { behaviour: 'device' });
  await nodes[0].store.put('k', 'v');
  await settled();
  const page = await ask(url);
  await follow(page, ['are in no collaboration']);
  emulator.collaborate('a', 'b');
  await follow(page, ['does not catch up']);
  emulator.endCollaboration('a', 'b');
  await follow(page, ['are in no collaboration', 'Collaborate and sync'], [AGREE]);
  await submit(page, 'Close');
  await button(page, 'Link of a and b: linked, collaborating').click();
  await page.getByRole('checkbox', { name: 'Collaborate' }).uncheck();
  await submit(page, 'Apply');
  await button(page, 'Link of a and b: linked').waitFor();
});

test('a new device gets the notes without a refusal, but for those that a peer only holds', async () => {
  const project = join(ROOT, 'examples', 'starter');
  const { emulator } = await startEmulator({ project, behaviour: 'device' });
  const { url } = await emulator.inspect();
  const phone = await emulator.addDevice({ name: 'phone' });
  const tablet = await emulator.addDevice({ name: 'tablet' });
  await Promise.all([phone.launch(), tablet.launch()]);
  for (const { name, screen } of [phone, tablet]) {
    await screen.type({ placeholder: 'New note' }, `Of the ${name}`);
    await screen.tap('Add');
  }
  await phone.goOffline();
  const page = await open(url);
  await button(page, 'Add device').click();
  await submit(page, 'Add');
  await screenOf(page, 'phone2').getByText('Of the tablet').waitFor();
  expect(await clientOf(url).timeline('refusal')).toEqual([]);

  await button(page, 'Sync…').click();
  await page.getByRole('combobox', { name: 'Device' }).selectOption('tablet');
  await submit(page, 'Sync');
  await page.getByRole('alert').getByText('A device sends only its own writes').waitFor();
  await page.getByRole('button', { name: 'Why does' }).click();
  await follow(
    page,
    ['so tablet does not pass on that of phone.'],
    ['phone is offline.', 'Switch phone on'],
    [AGREE],
  );
});

test('a level that is too low is raised on a device that was added here', async () => {
  const { emulator, nodes, url, call, look } = await inspected([{ securityLevel: 3 }]);
  await call('addDevice', { name: 'watch', type: 'watch', securityLevel: 1 });
  await managerOf(emulator.devices[1]).getKVStore('notes', { kvStoreType: 1, securityLevel: 3 });
  await nodes[0].store.put('k', 'v');
  await follow(
    await ask(url),
    [/security level of watch is too low/, 'Raise it to 2'],
    ['Nothing has called sync()', 'Sync from a'],
    [AGREE],
  );
  expect((await look()).overview.devices[1]).toMatchObject({ type: 'watch', securityLevel: 2 });
});

test('labels that differ, sync that is off, and a device without the store', async () => {
  const { nodes, url } = await inspected([{}, { securityLevel: 3 }, {}, null]);
  await nodes[2].store.enableSync(false);
  await nodes[0].store.put('k', 'v');
  const page = await ask(url);
  const said = (name) => page.getByRole('dialog').getByRole('region', { name }).textContent();
  expect(await said('b')).toMatch(/labelled S1 on "a" and S2 on "b"/);
  expect(await said('c')).toContain('called enableSync(false)');
  expect(await said('d')).toContain('d does not have this store');
});

test('devices do not agree while one lacks the store', async () => {
  const { nodes, url, settled } = await inspected([AUTO, AUTO, null]);
  await nodes[0].store.put('k', 'v');
  await settled();
  await (await open(url)).getByText('1 key · c does not have this store').waitFor();
});

test('a delete that stayed in a closed store, and an open transaction', async () => {
  const { nodes, url, settled } = await inspected([{}, {}], { store: AUTO });
  const [a, b] = nodes;
  await a.store.put('k', 'v');
  await settled();
  await b.device.goOffline();
  await a.store.delete('k');
  for (const { device } of nodes) await managerOf(device).closeKVStore(BUNDLE, 'notes');
  await b.device.goOnline();
  const page = await ask(url);
  await follow(page, ['deleted'], ['does not have the store open']);
  const store = await managerOf(b.device).getKVStore('notes', { kvStoreType: 1, securityLevel: 2 });
  await store.startTransaction();
  await follow(page, ['b has a transaction open']);
  await store.rollback();
  await follow(page, ['does not have the store open', 'Sync from a'], [AGREE]);
});

test('a value that did not fit the schema, and a writer whose store is gone', async () => {
  const { nodes, url } = await inspected(
    [['m'], ['m', 'n'], ['m']].map((names) => ({ schema: schemaOf(...names) })),
    { behaviour: 'device' },
  );
  const [a, b, c] = nodes;
  await a.store.put('k', '{"m":1,"n":"text"}');
  for (const peer of [b, c]) await sync(a, peer, PUSH_ONLY);
  const page = await ask(url);
  await follow(page, ['does not fit the schema on b']);
  await managerOf(a.device).deleteKVStore(BUNDLE, 'notes');
  await follow(page, ['a made the write, and has no copy of it']);
});

test('a data object needs a collaboration, and preferences never sync', async () => {
  const { nodes, url, settled } = await inspected([null, null], { behaviour: 'device' });
  const objects = [];
  for (const { device } of nodes) {
    const { distributedDataObject, preferences } = device.require('@kit.ArkData');
    preferences.getPreferencesSync(device.context, { name: 's' }).putSync('k', device.name);
    objects.push(distributedDataObject.create(device.context, { k: device.name }));
    await objects.at(-1).setSessionId('game');
  }
  await settled();
  const page = await ask(url);
  await follow(page, ['syncs a data object only in one', 'Collaborate'], [AGREE]);
  expect(objects[0].k).toBe(objects[1].k);
  await submit(page, 'Close');
  await page.getByRole('combobox', { name: 'Store' }).selectOption('s');
  await button(page, 'Why does k differ?').click();
  await follow(page, ['Preferences never sync']);
});

test('long values show where they differ, and a conflict opens both whole', async () => {
  const { nodes, url } = await inspected([AUTO, AUTO]);
  const value = (end) => JSON.stringify({ text: '😀 word'.repeat(60), end });
  await nodes[1].device.goOffline();
  await nodes[0].store.put('k', value('lost😀'));
  await nodes[1].store.put('k', value('won😁'));
  const page = await ask(url);
  await eventually(() => page.locator('dialog mark').allTextContents()).toEqual([
    'won😁',
    'lost😀',
  ]);
  await follow(page, ['b is offline.', 'Switch b on'], [AGREE]);
  await submit(page, 'Close');
  await button(page, 'Open both values').click();
  expect(await timeline(page).locator('mark').allTextContents()).toEqual(['won😁', 'lost😀']);
  const whole = async (name) =>
    (await page.getByRole('textbox', { name }).inputValue()).replace(/\n *|(?<=:) /g, '');
  await eventually(() => whole('Won: b')).toBe(value('won😁'));
  await eventually(() => whole('Lost: a')).toBe(value('lost😀'));
});
