import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { arkdata, CLI, linkPackages, ROOT, startNode, writeProject } from '../support/project.js';
import { launched, pageOf, screenOf, writePages } from './app.js';
import { useBrowser } from './browser.js';
import { addressIn, clientOf } from './support.js';

const open = useBrowser();
const GUEST_LIST = join(ROOT, 'examples', 'guest-list');

async function start(cwd, ...args) {
  const command = startNode(cwd, [CLI, ...args]);
  return { ...command, page: await open(addressIn(await command.printed('Ctrl-C'))) };
}

const press = (page, name) => page.getByRole('button', { name, exact: true }).click();

const invite = (device, text) => [
  { device, do: 'type', target: { placeholder: 'Name' }, text },
  { device, do: 'tap', target: 'Invite' },
];

test('replay --inspect plays a finding step by step, and again', async () => {
  const scenario = {
    arkdataScenario: 1,
    finding: { kind: 'lost-update', message: '<b>Ada</b> is gone.' },
    steps: [
      { device: 'tablet', do: 'offline' },
      ...invite('phone', 'Ada'),
      ...invite('tablet', 'Bob'),
    ],
  };
  const cwd = writeProject({ 'lost.json': JSON.stringify(scenario) });
  const { page, interrupt } = await start(cwd, 'replay', 'lost.json', GUEST_LIST, '--inspect');
  const [phone, next] = [screenOf(page, 'phone'), page.locator('[aria-current=step]')];
  await page.getByText('<b>Ada</b> is gone.').waitFor();
  for (let step = 0; step < 3; step++) await press(page, 'Next');
  await next.getByText('On tablet, type "Bob"').waitFor();
  await phone.getByText('Ada').waitFor();

  await press(page, 'Play all');
  await page.getByText('lost-update: a change is lost on every device').waitFor();
  expect(await phone.innerText()).toMatch(/Invite\s+Bob$/);

  await press(page, 'Start again');
  await next.getByText('Take tablet offline').waitFor();
  await phone.getByText('Bob').waitFor({ state: 'detached' });
  expect((await interrupt()).status).toBe(130);
});

test('a recording passes under replay, and as a test in which text stays text', async () => {
  const cwd = linkPackages(writeProject({}));
  const devices = ['--device', 'phone', '--device', 'tablet'];
  const { page } = await start(cwd, 'run', GUEST_LIST, '--inspect', ...devices);
  const [phone, tablet] = [screenOf(page, 'phone'), screenOf(page, 'tablet')];
  const name = '`${a}` "\\ */ </b>';
  await press(page, 'Record…');
  await press(page, 'Clear data and record');
  await page.getByText('No steps yet').waitFor();
  const online = page.getByRole('switch', { name: /tablet/ });
  await online.click();
  await page.getByText('Take tablet offline').waitFor();
  await phone.getByPlaceholder('Name').click();
  await page.keyboard.type(name);
  await phone.getByText('Invite').click();
  await page.getByText('tap "Invite"').waitFor();
  await online.click();
  await tablet.getByText(name).waitFor();
  await press(page, 'Expect…');
  await page.getByRole('dialog').getByText('tablet').click();
  await page.getByLabel('Text on the screen').fill(name);
  await press(page, 'Add the step');
  await press(page, 'Stop recording');
  await page.getByText('It passes under arkdata replay.').waitFor();

  for (const button of ['Save scenario', 'Save as test']) {
    const [download] = await Promise.all([page.waitForEvent('download'), press(page, button)]);
    await download.saveAs(join(cwd, download.suggestedFilename()));
  }
  const { steps } = JSON.parse(readFileSync(join(cwd, 'recording.json'), 'utf8'));
  expect(steps.filter((step) => step.do !== 'wait')).toEqual([
    { device: 'tablet', do: 'offline' },
    ...invite('phone', name),
    { device: 'tablet', do: 'online' },
    { device: 'tablet', do: 'expect', target: name },
  ]);
  expect((await arkdata(cwd, 'replay', 'recording.json', GUEST_LIST)).status).toBe(0);
  expect(await startNode(cwd, ['--test', 'recording.test.mjs']).exited).toMatchObject({
    status: 0,
    stdout: expect.stringContaining('pass 1'),
  });
});

test('the page runs the explorer, and a finding replays on screens of its own', async () => {
  const crash = `Button('Break').onClick(() => { throw new Error('broken') })`;
  const { page } = await start(writePages({ Index: pageOf(crash) }), 'run', '--inspect');
  await press(page, 'Find bugs');
  await page.getByText('Exploring for').waitFor();
  await page.getByText('Findings: 1.').waitFor();
  await press(page, 'Stop exploring');
  const [replay] = await Promise.all([
    page.context().waitForEvent('page'),
    press(page, 'Replay on the screens'),
  ]);
  await press(replay, 'Play all');
  await replay
    .getByRole('region', { name: /screen/ })
    .getByText('Error: broken')
    .waitFor();
  expect(await replay.getByRole('region', { name: 'Replay' }).innerText()).toContain('tap "Break"');
});

test('the page tells of an app that loops for ever', async () => {
  const cwd = writePages({ Index: pageOf(`Button('Spin').onClick(() => { while (true) {} })`) });
  const { page, child, exited } = await start(cwd, 'run', '--inspect');
  await page.getByText('Find bugs').waitFor();
  await screenOf(page, 'phone').getByText('Spin').click();
  await page.getByText(/The app is not answering.*Index.ets:6:/).waitFor();
  child.kill('SIGINT');
  expect((await exited).stderr).toMatch(/busy for seconds, now at entry.*Index.ets:6:/);
});

test('a recording says that it lacks an import', async () => {
  const { url } = await launched(writePages({ Index: pageOf(`Text('Hello')`) }));
  const { call } = clientOf(url);
  const hasGaps = async () => (await call('scenarios', { revision: '' })).recording.hasGaps;
  await call('record', { how: 'start' });
  expect(await hasGaps()).toBe(false);
  await call('import', { arkdataDump: 1, devices: [] });
  expect(await hasGaps()).toBe(true);
});
