import { cpSync, readdirSync, readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { fingerprint } from '../dump/support.js';
import { arkdata, linkPackages, ROOT, startNode, writeProject } from '../support/project.js';

const read = (dir, name) => readFileSync(join(dir, name), 'utf8');

async function expectPassingTest(dir) {
  const [, ...args] = JSON.parse(read(dir, 'package.json')).scripts.test.split(' ');
  const { status, stdout, stderr } = await startNode(dir, args).exited;
  expect({ status, stdout, stderr }).toEqual({
    status: 0,
    stdout: expect.stringMatching(/^(?![^]*hint)[^]*pass 1/),
    stderr: '',
  });
}

test('an empty folder gets a project whose tests pass, with no hint', async () => {
  const manifest = '{ "scripts": { "test": "echo \\"Error: no test specified\\"" } }';
  const dir = linkPackages(writeProject({ 'package.json': manifest }));
  expect(await arkdata(dir, 'init')).toEqual({
    status: 0,
    stdout: expect.stringContaining('entry/src/main/ets/pages/Index.ets'),
    stderr: '',
  });
  await expectPassingTest(dir);
  expect(await arkdata(dir, 'test')).toEqual({
    status: 0,
    stdout: expect.stringContaining('1 passed, 0 failed'),
    stderr: '',
  });
});

test('a DevEco project gets only what is missing, once', async () => {
  const dir = writeProject({
    'package.json': '\ufeff{\r\n\t"scripts": { "start": "mine" }\r\n}',
    '.gitignore': '/build\r\n/oh_modules',
  });
  cpSync(join(ROOT, 'examples', 'starter'), dir, { recursive: true });
  rmSync(join(dir, 'tests'), { recursive: true });
  const sources = fingerprint(join(dir, 'entry'));
  expect((await arkdata(join(dir, 'entry'), 'init')).stdout).toMatch(
    / {2}cd \.\.\n {2}npm install\n/,
  );
  expect(fingerprint(join(dir, 'entry'))).toEqual(sources);
  expect(read(dir, '.gitignore')).toBe('/build\r\n/oh_modules\r\nnode_modules\r\n');
  expect(read(dir, 'package.json')).toContain('\r\n\t\t"start": "mine",\r\n');
  expect(JSON.parse(read(dir, 'package.json')).devDependencies['arkdata-emulator']).toMatch(
    /^file:/,
  );

  const after = fingerprint(dir);
  expect((await arkdata(dir, 'init')).stdout).toContain('Nothing is missing');
  expect(fingerprint(dir)).toEqual(after);
  await expectPassingTest(linkPackages(dir));
});

test.each([
  ['src/index.js', 'holds src, but is no DevEco project'],
  ['package.json', 'package.json cannot be read'],
])('a folder with %s that is not for it stays as it is', async (file, message) => {
  const dir = writeProject({ [file]: '{' });
  expect(await arkdata(dir, 'init')).toMatchObject({
    status: 1,
    stderr: expect.stringContaining(message),
  });
  expect(readdirSync(dir)).toHaveLength(1);
});
