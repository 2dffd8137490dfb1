import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { EmulatedDevice } from '../../src/emulator/emulated-device.js';
import { GLOBAL_NAMES, platformGlobals } from '../../src/loader/platform-globals.js';
import { startEmulator } from '../support/emulator.js';
import { linkPackages, startNode, writeProject } from '../support/project.js';
import { APP, TESTS } from './app.js';

const project = (files) => linkPackages(writeProject({ ...APP, ...files }));
const node = (dir, ...args) =>
  startNode(dir, ['--import', 'arkdata-emulator/register', ...args]).exited;

test('files run side by side under node --test, and leave no data', async () => {
  const source = `import { test } from 'node:test'; import assert from 'node:assert/strict'; ${TESTS}`;
  const dir = project({ 'a.test.mjs': source, 'b.test.ts': source });
  const { status, stdout } = await node(
    dir,
    '--test',
    '--test-reporter=tap',
    'a.test.mjs',
    'b.test.ts',
  );
  expect(stdout).toContain('# pass 6');
  expect(status).toBe(0);
  expect(existsSync(join(dir, '.arkdata'))).toBe(false);
});

test('an .ets file is a program, whose data stays and whose errors have its lines', async () => {
  const dir = project({
    'Main.ets': `import { Counter } from './app'; console.log(await new Counter().next()); Counter.fail();`,
  });
  expect((await node(dir, 'Main.ets')).stdout).toBe('1\n');
  expect(await node(dir, 'Main.ets')).toMatchObject({
    stdout: '2\n',
    stderr: expect.stringContaining(`${join('app', 'Counter.ets')}:8:`),
  });
});

test('a program that uses no device starts none, and CommonJS stays CommonJS', async () => {
  const dir = project({
    'main.js': `with (require('node:path').posix) console.log(sep, typeof __dirname);`,
  });
  expect(await node(dir, 'main.js')).toEqual({ status: 0, stdout: '/ string\n', stderr: '' });
  expect(existsSync(join(dir, '.arkdata'))).toBe(false);
});

test('a missing package is explained', async () => {
  const { stderr } = await node(project({}), 'app/Profile.ets');
  expect(stderr).toMatch(/Cannot find "BuildProfile", which .*Profile\.ets imports/);
});

test('every global of a device is installed, but for console', async () => {
  const { emulator } = await startEmulator();
  const device = EmulatedDevice.unwrap(await emulator.addDevice({ name: 'phone' }));
  const own = platformGlobals(device);
  // Those that are made on first use are inherited.
  const names = [own, Object.getPrototypeOf(own)].flatMap(Object.getOwnPropertyNames);
  expect([...GLOBAL_NAMES, 'console'].sort()).toEqual(names.sort());
});

test.runIf(process.features.require_module)(
  'require() gives the same package as import',
  async () => {
    const dir = project({
      'main.cjs': `const required = require('arkdata-emulator');
      import('arkdata-emulator').then((imported) => console.log(imported.getContext === required.getContext));`,
    });
    expect((await startNode(dir, ['main.cjs']).exited).stdout).toBe('true\n');
  },
);
