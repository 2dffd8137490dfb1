import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { expect, test } from 'vitest';
import * as extras from '../../src/extras/index.js';
import * as root from '../../src/index.js';
import { linkFolder } from '../support/project.js';
import { failureOf, loadMain, startApp } from './support.js';

const from = (name) => `export default '${name}';`;

async function resolved(specifier, files) {
  const main = `export { default } from '${specifier}';`;
  const { load } = await startApp({ 'entry/src/Main.ets': main, ...files });
  return (await load('entry/src/Main.ets')).default;
}

test.each([
  ['.ets before .ts', './a', { 'entry/src/a.ets': from('right'), 'entry/src/a.ts': from('ts') }],
  ['a name with a dot', './a.model', { 'entry/src/a.model.js': from('right') }],
  ['.js for a .ts file', './a.js', { 'entry/src/a.ts': from('right') }],
  [
    'a file before a folder',
    './a',
    { 'entry/src/a.ts': from('right'), 'entry/src/a/index.ets': '' },
  ],
  ["a folder's Index", './a', { 'entry/src/a/Index.ets': from('right') }],
  ['the folder above', '..', { 'entry/index.ts': from('right'), 'entry.ets': from('file') }],
  ['JSON', './a.json', { 'entry/src/a.json': '\ufeff"right"' }],
  [
    'the nearest oh_modules',
    '@acme/lib',
    {
      'entry/oh_modules/@acme/lib/oh-package.json5': `{ main: './src/Lib.ets', /* note */ }`,
      'entry/oh_modules/@acme/lib/src/Lib.ets': from('right'),
      'oh_modules/@acme/lib/index.ets': from('far'),
    },
  ],
  ['a file in a package', 'lib/src/a', { 'oh_modules/lib/src/a.ets': from('right') }],
  [
    'a file: dependency that was never installed',
    'lib',
    {
      'entry/oh-package.json5': `{ dependencies: { lib: 'file:../library' } }`,
      'library/Index.ets': from('right'),
    },
  ],
  [
    "the module's own name",
    'entry/src/a',
    { 'entry/oh-package.json5': `{ name: 'entry' }`, 'entry/src/a.ets': from('right') },
  ],
  [
    "an npm package's ES module",
    'dual',
    {
      'node_modules/dual/package.json':
        '{ "exports": { "require": "./no.cjs", "import": "./yes.mjs" } }',
      'node_modules/dual/yes.mjs': from('right'),
    },
  ],
])('finds %s', async (_, specifier, files) => {
  expect(await resolved(specifier, files)).toBe('right');
});

test.each([
  ['./gone', {}, /Cannot find "\.\/gone", which .*Main\.ets imports\. There is no such/],
  ['lib', {}, /not in oh_modules or node_modules/],
  ['lib', { 'oh-package.json5': `{ dependencies: { lib: '^1.0.0' } }` }, /run "ohpm install"/],
  ['lib', { 'oh-package.json5': `{ dependencies: { lib: 'file:./x' } }` }, /no such folder/],
  ['lib', { 'oh-package.json5': '{ dependencies: ' }, /oh-package\.json5 is not valid/],
  ['lib', { 'oh_modules/lib/ets/modules.abc': '', 'oh_modules/lib/Index.d.ets': '' }, /bytecode/],
  ['./a.json', { 'entry/src/a.json': '{' }, /a\.json is not valid/],
])('explains why %s cannot be imported (%#)', async (specifier, files, message) => {
  await expect(resolved(specifier, files)).rejects.toThrow(message);
});

test('a CommonJS package in oh_modules has named exports and can require', async () => {
  const { values } = await loadMain({
    'Main.ets': `import whole, { twice, sep } from 'old'; export const values = [twice(2), whole.name, sep];`,
    'oh_modules/old/package.json': '{ "name": "old", "main": "lib" }',
    'oh_modules/old/lib/index.js': `
      exports.twice = require('./twice');
      exports.name = require('../package.json').name;
      exports.sep = require('path').posix.sep;
      try { require('optional'); } catch {}`,
    'oh_modules/old/lib/twice.js': 'module.exports = (n) => n * 2;',
  });
  expect(values).toEqual([4, 'old', '/']);
});

test('a file reached through a link is the same module', async () => {
  const { dir, load } = await startApp({ 'real/a.ets': 'export const id = {};' });
  linkFolder(join(dir, 'real'), join(dir, 'link'));
  expect((await load('link/a.ets')).id).toBe((await load('real/a')).id);
});

test("Node's modules and this very package can be imported", async () => {
  const main = await loadMain({
    'Main.ets': `export { join } from 'node:path'; export { createEmulator } from 'arkdata-emulator';
      export * as extras from 'arkdata-emulator/extras';`,
  });
  expect(main.join).toBe(join);
  expect(main.createEmulator).toBe(root.createEmulator);
  expect(main.extras).toBe(extras);
});

test('a native library imports cleanly, and says what it is when called', async () => {
  const error = await failureOf({ 'Main.ets': `import native from 'libentry.so'; native.add(1);` });
  expect(error.message).toContain('add of libentry.so is not emulated');
});

test('a stand-in answers for a package that is not there', async () => {
  const { phone, load } = await startApp({ 'Main.ets': `export { DEBUG } from 'BuildProfile';` });
  phone.standIn('BuildProfile', { DEBUG: true });
  expect((await load()).DEBUG).toBe(true);
});

test('load takes a file URL, and refuses what is no file', async () => {
  const { dir, phone } = await startApp({ 'a.ets': from('a') });
  expect((await phone.load(pathToFileURL(join(dir, 'a.ets')))).default).toBe('a');
  await expect(phone.load('./nowhere.ets')).rejects.toThrow(/Cannot find .*nowhere\.ets/);
  await expect(phone.load(3)).rejects.toThrow('load takes a path or a file URL, not the number 3');
});
