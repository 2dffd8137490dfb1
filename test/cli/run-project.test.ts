import { join } from 'node:path';
import { expect, test } from 'vitest';
import { moduleFiles, writeApp } from '../project/support.js';
import { arkdata, writeProject } from '../support/project.js';

const ability = (
  body,
) => `import { UIAbility } from '@kit.AbilityKit'; import { socket } from '@kit.NetworkKit';
  export default class extends UIAbility { onCreate() { ${body} } onDestroy() { console.log('ended'); } }`;

const app = (body) =>
  writeApp(
    moduleFiles(
      'shop',
      { abilities: ['Main', 'Other'].map((name) => ({ name, srcEntry: `./ets/${name}.ets` })) },
      {
        'src/main/ets/Main.ets': ability(body),
        'src/main/ets/Other.ets': ability(`console.log('other');`),
      },
    ),
  );

test('with no path, the project around the working folder runs on each device', async () => {
  const root = app(
    `const { bundleName, moduleName } = this.context.abilityInfo; console.log(bundleName, moduleName);`,
  );
  const { status, stdout } = await arkdata(
    join(root, 'shop', 'src'),
    'run',
    '--device',
    'a',
    '--device',
    'b',
  );
  expect(stdout.trim().split('\n').sort()).toEqual([
    '[a] ended',
    '[a] org.shop shop',
    '[b] ended',
    '[b] org.shop shop',
  ]);
  expect(status).toBe(0);
  expect((await arkdata(root, 'run', '.', '--ability', 'Other')).stdout).toContain('[phone] other');
});

test('a rejection is printed with its line, the app goes on, and the status is 1', async () => {
  const root = app(
    `Promise.reject(new Error('lost')); setTimeout(() => console.log('went on'), 20);`,
  );
  expect(await arkdata(root, 'run')).toMatchObject({
    status: 1,
    stdout: '[phone] went on\n[phone] ended\n',
    stderr: expect.stringMatching(/Unhandled rejection\. Error: lost\n.*Main\.ets:2:/),
  });
});

test('code inside a project skips what is not emulated, however it is named', async () => {
  const root = app('socket.create();');
  const file = 'shop/src/main/ets/Main.ets';
  const outside = join(writeProject({ 'Main.ets': ability('socket.create();') }), 'Main.ets');
  const statuses = [];
  for (const args of [
    [],
    ['--unemulated', 'throw'],
    [file],
    [outside],
    [outside, '--unemulated', 'skip'],
  ]) {
    statuses.push((await arkdata(root, 'run', ...args)).status);
  }
  expect(statuses).toEqual([0, 1, 0, 1, 0]);
});

test('a folder that is no project is refused, and one with an index file runs that', async () => {
  const dir = writeProject({ 'lib/index.ets': `console.log('index');` });
  expect(await arkdata(dir, 'run')).toMatchObject({
    status: 1,
    stderr: expect.stringContaining('is not a DevEco project'),
  });
  expect((await arkdata(dir, 'run', 'lib')).stdout).toBe('[phone] index\n');
});

test('a list of devices and an ability that is not exported are told what was meant', async () => {
  const dir = writeProject({
    'Main.ets': `import { UIAbility } from '@kit.AbilityKit';\nclass Main extends UIAbility {}`,
  });
  const { status, stderr } = await arkdata(
    dir,
    'run',
    'Main.ets',
    '--device',
    'phone,tablet',
    '--hints',
    'throw',
  );
  expect(stderr).toContain('Did you mean --device phone --device tablet?');
  expect(stderr).toContain('Did you mean "export default class Main"?');
  expect(status).toBe(0);
});
