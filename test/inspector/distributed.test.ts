import { join } from 'node:path';
import { expect, test } from 'vitest';
import { startEmulator } from '../support/emulator.js';
import { ROOT } from '../support/project.js';
import { screenOf } from './app.js';
import { useBrowser } from './browser.js';
import { button, cell, eventually } from './controls.js';
import { inspected } from './support.js';

const open = useBrowser();

test('Continue moves the app to the other screen', async () => {
  const { emulator } = await startEmulator({ project: join(ROOT, 'examples', 'draft') });
  const phone = await emulator.addDevice({ name: 'phone' });
  await emulator.addDevice({ name: 'tablet' });
  await phone.launch();
  const page = await open((await emulator.inspect()).url);
  const subject = (name) => screenOf(page, name).getByRole('textbox', { name: 'Subject' });
  await subject('phone').fill('Trip');
  await eventually(() => phone.screen.texts()).toContain('Trip');
  await button(page, 'Continue').click();
  await eventually(() => subject('tablet').inputValue()).toBe('Trip');
  await screenOf(page, 'phone').getByText('not showing a page').waitFor();
});

test("data objects, and a peer's rows of a distributed table, are among the data", async () => {
  const { nodes, url, settled } = await inspected([null, null]);
  const openBoth = async ({ device }) => {
    const { relationalStore, distributedDataObject } = device.require('@kit.ArkData');
    const object = distributedDataObject.create(device.context, { title: undefined });
    await object.setSessionId('draft');
    const db = await relationalStore.getRdbStore(device.context, {
      name: 'a.db',
      securityLevel: 1,
    });
    await db.executeSql('CREATE TABLE notes (id INTEGER PRIMARY KEY, text TEXT)');
    await db.setDistributedTables(['notes']);
    return { object, db, pull: () => db.sync(1, new relationalStore.RdbPredicates('notes')) };
  };
  const [a, b] = [await openBoth(nodes[0]), await openBoth(nodes[1])];
  a.object.title = 'Trip';
  await b.db.insert('notes', { text: 'milk' });
  await a.pull();
  await settled();
  const page = await open(url);
  await cell(page, 'View title', 'b', 'Trip').waitFor();

  await page.getByRole('combobox', { name: 'Store' }).selectOption({ label: 'a.db' });
  const tables = page.getByRole('combobox', { name: 'Table' });
  await tables.selectOption({ label: 'notes from b' });
  await page.getByRole('cell', { name: 'milk' }).waitFor();
  expect(await tables.getByRole('option').allTextContents()).toEqual([
    'notes (distributed)',
    'notes from b',
  ]);
});
