import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { arkdata, CLI, ROOT, startNode, writeProject } from '../support/project.js';

const ability = (onCreate) => `
  import { UIAbility } from '@kit.AbilityKit';
  export default class Main extends UIAbility {
    onCreate() { ${onCreate} }
    onForeground() { console.log('foreground'); }
    async onDestroy() { await new Promise((resolve) => setTimeout(resolve, 1)); console.log('destroyed'); }
  }`;

const run = (source, ...flags) =>
  arkdata(writeProject({ 'Main.ets': source }), 'run', 'Main.ets', ...flags);

test('an ability is destroyed only when its work is done', async () => {
  expect(await run(ability(`setTimeout(() => console.log('worked'), 200);`))).toEqual({
    status: 0,
    stdout: expect.stringMatching(/^(\[phone\] (foreground|worked)\n){2}\[phone\] destroyed\n$/),
    stderr: '',
  });
});

test('data is there on the next run, also for a program that uses the default device', async () => {
  const dir = writeProject({
    'Main.ets': `
      import { getContext, preferences } from 'arkdata-emulator';
      const store = await preferences.getPreferences(getContext(), 'runs');
      const runs = (store.getSync('runs', 0) as number) + 1;
      store.putSync('runs', runs);
      store.flush();
      console.log(runs);`,
  });
  expect((await arkdata(dir, 'run', 'Main.ets')).stdout).toBe('[phone] 1\n');
  expect((await arkdata(dir, 'run', 'Main.ets')).stdout).toBe('[phone] 2\n');
  expect((await arkdata(dir, 'run', 'Main.ets', '--data-dir', 'other')).stdout).toBe('[phone] 1\n');
  expect(existsSync(join(dir, '.arkdata', 'devices', 'phone'))).toBe(true);
});

test('a second process is refused a device in use, and the data is there afterwards', async () => {
  const launches = readFileSync(join(ROOT, 'test/fixtures/Launches.ets'), 'utf8');
  const dir = writeProject({ 'Main.ets': launches });
  const launch = () => arkdata(dir, 'run', 'Main.ets');
  expect(await launch()).toEqual({ status: 0, stdout: '[phone] Launch 1\n', stderr: '' });

  const holder = startNode(dir, [CLI, 'run', 'Main.ets', '--keep-running']);
  await holder.printed('Launch 2');
  expect(await launch()).toEqual({
    status: 1,
    stdout: '',
    stderr: expect.stringContaining(`"phone" is already in use by process ${holder.child.pid}`),
  });
  holder.child.kill('SIGKILL');
  await holder.exited;
  expect(await launch()).toEqual({ status: 0, stdout: '[phone] Launch 3\n', stderr: '' });
});

test("a stand-in's console lines carry no device's label", async () => {
  const dir = writeProject({
    'Main.ets': `import native from 'libentry.so'; native.greet();`,
    'setup.js': `import { registerStandIn } from 'arkdata-emulator';
      registerStandIn('libentry.so', { greet: () => console.log('hello') });`,
  });
  const flags = ['--setup', 'setup.js', '--device', 'a', '--device', 'b'];
  expect((await arkdata(dir, 'run', 'Main.ets', ...flags)).stdout).toBe('hello\nhello\n');
});

test('each device runs the file, under its own label', async () => {
  const source = 'console.log(getContext().abilityInfo.bundleName);';
  const { stdout } = await run(source, '--device', 'a', '--device', 'b', '--bundle', 'org.x');
  expect(stdout.split('\n').sort()).toEqual(['', '[a] org.x', '[b] org.x']);
});

test("a project's bundle name and AbilityStage are used, after the set-up", async () => {
  const dir = writeProject({
    'AppScope/app.json5': `{ app: { bundleName: 'org.shop' } }`,
    'entry/src/main/module.json5': `{ module: { srcEntry: './ets/Stage.ets' } }`,
    'entry/src/main/ets/Stage.ets': `
      import { AbilityStage } from '@kit.AbilityKit';
      import native from 'libentry.so';
      export default class extends AbilityStage { onCreate() { globalThis.answer = native.answer() + extra + plain; } }`,
    'entry/src/main/ets/Main.ets': ability(
      'console.log(this.context.abilityInfo.bundleName, answer);',
    ),
    'setup.mjs': `import { registerStandIn } from 'arkdata-emulator'; registerStandIn('libentry.so', { answer: () => 40 });
      registerStandIn('globalThis', { extra: 1 }); globalThis.plain = 1;`,
  });
  const { stdout } = await arkdata(
    dir,
    'run',
    'entry/src/main/ets/Main.ets',
    '--setup',
    'setup.mjs',
  );
  expect(stdout).toContain('[phone] org.shop 42\n');
});

test.each([
  ['at load', `\nthrow new Error('boom');`],
  ['in a timer', `setInterval(() => {\nthrow new Error('boom'); }, 1);`],
  ['in a promise', `(async () => {\nthrow new Error('boom'); })();`],
  [
    'in onCreate',
    ability(`throw new Error('boom');`).replace(/\n/g, '').replace('throw', '\nthrow'),
  ],
])("an error %s fails the run, at the user's line", async (_, source) => {
  const { status, stderr } = await run(source);
  expect(status).toBe(1);
  expect(stderr).toMatch(
    /^\[phone\] (Unhandled rejection\. )?Error: boom\n\[phone\] {3}at .*Main\.ets:2:7\n/,
  );
  expect(stderr).not.toContain('dist');
});

test('an error names the device it happened on', async () => {
  const source = `import { deviceInfo } from '@kit.BasicServicesKit';
    setTimeout(async () => { if (deviceInfo.deviceType === 'tablet') throw new Error('boom'); });`;
  const { stderr } = await run(source, '--device', 'phone', '--device', 'tablet');
  expect(stderr).toMatch(/^\[tablet\] Unhandled rejection\. Error: boom/);
});

test.each([
  ['await new Promise(() => {});', [], /top-level await in Main\.ets .* can never happen/],
  ['', ['--behaviour', 'real'], /Allowed choices are documented, device/],
  ['', ['--device', 'a', '--device', 'a'], /already has a device named "a"/],
  ['', ['--data-dir', 'Main.ets'], /Main\.ets/],
])('%j with %j is a failure that says why', async (source, flags, message) => {
  expect(await run(source, ...flags)).toMatchObject({
    status: 1,
    stderr: expect.stringMatching(message),
  });
});

test('a missing file leaves no data folder behind', async () => {
  const dir = writeProject({});
  expect((await arkdata(dir, 'run', 'Gone.ets')).stderr).toMatch(
    /^arkdata: Cannot find .*Gone\.ets/,
  );
  expect(existsSync(join(dir, '.arkdata'))).toBe(false);
});

test('a running app holds its device until Ctrl-C destroys it', async () => {
  const dir = writeProject({ 'Main.ets': ability('setInterval(() => {}, 1000);') });
  const first = startNode(dir, [CLI, 'run', 'Main.ets']);
  await first.printed('foreground');
  expect(await arkdata(dir, 'run', 'Main.ets')).toMatchObject({
    status: 1,
    stderr: expect.stringContaining(`"phone" is already in use by process ${first.child.pid}`),
  });
  expect(await first.interrupt()).toMatchObject({
    status: 130,
    stdout: expect.stringContaining('destroyed'),
  });
});

test.each([
  ['a named export', ability('').replace('default ', '')],
  ["the FA model's app object", 'export default { onCreate() {} };'],
  ['an extension', ability('').replaceAll('UIAbility', 'ServiceExtensionAbility')],
])('%s is not launched, and a hint says so', async (_, source) => {
  expect(await run(source)).toEqual({
    status: 0,
    stdout: '',
    stderr: expect.stringContaining('only a default export that extends UIAbility is launched'),
  });
});

test('the stand-in that the error suggests for BuildProfile serves the app', async () => {
  const main = `import BuildProfile from 'BuildProfile'; console.log(BuildProfile.DEBUG);`;
  const [call] = (await run(main)).stderr.match(/registerStandIn\(.*\)/);
  const dir = writeProject({
    'Main.ets': main,
    'setup.js': `import { registerStandIn } from 'arkdata-emulator'; ${call}`,
  });
  const { stdout } = await arkdata(dir, 'run', 'Main.ets', '--setup', 'setup.js');
  expect(stdout).toBe('[phone] true\n');
});
