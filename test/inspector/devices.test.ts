// The page's controls for devices and their network, and what it does for an app's pickers.
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { Output } from '../../src/device/output.js';
import { EmulatedDevice } from '../../src/emulator/emulated-device.js';
import { bringBackAdded } from '../../src/inspector/added-devices.js';
import { startEmulator } from '../support/emulator.js';
import { ROOT } from '../support/project.js';
import { tempDir } from '../support/temp.js';
import { launched, NOTE_FIELD, pageOf, screenOf, writePages } from './app.js';
import { useBrowser } from './browser.js';
import { button, downloadBy, eventually, fileOf, submit } from './controls.js';
import { clientOf, inspected } from './support.js';

const open = useBrowser();

test('the partition dialog shows the present sides, and replaces them', async () => {
  const { emulator, url } = await inspected([null, null, null]);
  await emulator.partition(['a', 'b'], ['c']);
  const page = await open(url);
  const side = (name) => page.getByRole('radiogroup', { name: `Side of ${name}` });
  await button(page, 'Partition…').click();
  const chosen = page.getByRole('dialog').locator('label:has(:checked)');
  await eventually(() => chosen.allTextContents()).toEqual(['Side A', 'Side A', 'Side B']);
  await side('b').getByRole('radio', { name: 'Side B' }).check();
  await submit(page, 'Partition');
  expect(emulator.links.map(({ state }) => state)).toEqual([
    'partitioned',
    'partitioned',
    'linked',
  ]);
});

test('a device that was added comes back in the next run, until it is removed', async () => {
  const [dataDir, project] = [tempDir(), writePages({ Index: pageOf(NOTE_FIELD) })];
  const start = async () => {
    const { emulator } = await startEmulator({ dataDir, project });
    const { url } = await emulator.inspect();
    await emulator.addDevice({ name: 'phone' });
    await bringBackAdded(emulator);
    const names = emulator.devices.map(({ name }) => name);
    return { emulator, url, names, ...clientOf(url) };
  };
  const first = await start();
  await first.call('addDevice', { name: 'tv', type: 'tv', securityLevel: 3 });
  await expect(first.call('removeDevice', { device: 'phone' })).rejects.toThrow('not added');
  await first.emulator.close();

  const second = await start();
  expect(second.names).toEqual(['phone', 'tv']);
  const page = await open(second.url);
  await button(page, 'Remove tv').click();
  await page.getByText('tv was removed').waitFor();
  await page.getByRole('article', { name: 'tv' }).waitFor({ state: 'detached' });
  const { screens } = await second.call('screens', { run: '', version: 0 });
  expect(screens.map(({ device }) => device)).toEqual(['phone']);
  await second.emulator.close();
  expect((await start()).names).toEqual(['phone']);
});

test('Continue to an offline device is one notice, which a retry ends', async () => {
  const { emulator, url } = await launched(join(ROOT, 'examples', 'draft'));
  const tablet = await emulator.addDevice({ name: 'tablet' });
  await tablet.goOffline();
  const page = await open(url);
  await button(page, 'Continue').click();
  await page.getByText('Turn its Online switch on.').waitFor();
  expect(await page.getByRole('alert').count()).toBe(1);
  await tablet.goOnline();
  await button(page, 'Continue').click();
  await screenOf(page, 'tablet').getByRole('textbox', { name: 'Subject' }).waitFor();
  await page.getByRole('alert').waitFor({ state: 'detached' });
});

test('errors outlast a flood of lines, and the logs hold still and keep their filters', async () => {
  const body = `Button('Throw').onClick(() => { throw new Error('Boom'); })
    Button('Flood').onClick(() => { for (let n = 0; n < 1200; n++) console.warn('line ' + n); })`;
  const { emulator, url } = await launched(writePages({ Index: pageOf(body) }));
  EmulatedDevice.unwrap(emulator.devices[0]).service(Output).muted = true;
  const page = await open(url);
  const press = (name) => button(screenOf(page, 'phone'), name).click();
  const log = page.getByRole('log');
  await page.getByRole('tab', { name: 'Logs' }).click();
  for (const count of [1, 2]) {
    await press('Throw');
    await eventually(() => log.getByText('Boom').count()).toBe(count);
  }
  await press('Flood');
  await page.getByText('Shows the last 302 of 1,002 lines. 200 older lines are gone.').waitFor();
  await log.evaluate((element) => element.scrollTo(0, 0));
  await button(page, 'Follow').waitFor();
  const read = await log.textContent();
  await press('Flood');
  await page.getByText('1,400 older lines').waitFor();
  expect(await log.textContent()).toBe(read);

  await page.getByRole('textbox', { name: 'Filter logs' }).fill('boom');
  for (const name of ['Timeline', 'Logs']) await page.getByRole('tab', { name }).click();
  await button(page, '中文').click();
  await page.getByRole('tab', { name: '日志', selected: true }).waitFor();
  expect(await log.locator('p').count()).toBe(2);
});

test('the page answers a picker with an upload, and offers what the app saves', async () => {
  const body = `Text('Read ' + this.read)
    Button('Load').onClick(async () => {
      const [uri] = await new picker.DocumentViewPicker().select({ fileSuffixFilters: ['.csv'] });
      if (!uri) { this.read = 'nothing'; return; }
      const [file, bytes] = [fileIo.openSync(uri), new ArrayBuffer(99)];
      this.read = file.name + ' of ' + fileIo.readSync(file.fd, bytes);
      fileIo.closeSync(file);
    })
    Button('Store').onClick(async () => {
      const [uri] = await new picker.DocumentViewPicker().save({ newFileNames: ['out.txt'] });
      const file = fileIo.openSync(uri, fileIo.OpenMode.READ_WRITE);
      fileIo.writeSync(file.fd, 'saved');
      fileIo.closeSync(file);
    })`;
  const imports = "import { fileIo, picker } from '@kit.CoreFileKit';\n";
  const Index = imports + pageOf(body, "@State read: string = '';");
  const { url } = await launched(writePages({ Index }));
  const page = await open(url);
  const screen = screenOf(page, 'phone');
  await button(screen, 'Load').click();
  await submit(page, 'Cancel');
  await screen.getByText('Read nothing').waitFor();
  await button(screen, 'Load').click();
  // The cancelled picker may still be in the page, closed, and would take the file all the same.
  const field = page.getByRole('dialog').getByLabel('File .csv');
  await field.setInputFiles(fileOf('清单 1.csv', 'a,b'));
  await submit(page, 'Open');
  await screen.getByText('Read 清单 1.csv of 3').waitFor();
  await button(screen, 'Store').click();
  await submit(page, 'Save');
  await page.getByText('5 B').waitFor();
  expect(await downloadBy(page, () => page.getByRole('link', { name: 'out.txt' }).click())).toBe(
    'saved',
  );
});
