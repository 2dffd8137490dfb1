import { join } from 'node:path';
import { expect, test } from 'vitest';
import { CLI, ROOT, startNode, writeProject } from '../support/project.js';
import { screenOf } from './app.js';
import { useBrowser } from './browser.js';
import { addressIn } from './support.js';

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
