import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { expect, it } from 'vitest';
import { tempDir } from '../support/temp.js';
import { dumpOf, fileOf, imported, storeOf } from './support.js';

const CLI = new URL('../../dist/cli.js', import.meta.url);
const entries = Array.from({ length: 150 }, (_, index) => ({
  key: `k${index}`,
  value: 'v'.repeat(8000),
}));
const preferences = [
  { bundleName: 'com.example.app', name: 'settings', entries: [{ key: 'a', value: 1 }] },
];
const DEVICES = ['phone', 'tablet'].map((name) => ({
  name,
  stores: [storeOf(entries, { encrypt: true })],
  preferences,
}));

const atRename = (count) => `
  const fs = require('node:fs');
  const real = fs.renameSync;
  let left = ${count};
  fs.renameSync = (...args) => (--left === 0 ? process.kill(process.pid, 'SIGKILL') : real(...args));
  require('node:module').syncBuiltinESMExports();`;

const atBatch = (count) => `
  const { prototype } = require('node:module').createRequire(${JSON.stringify(CLI.href)})('classic-level').ClassicLevel;
  let left = ${count};
  for (const method of ['_batch', '_chainedBatch']) {
    const real = prototype[method];
    prototype[method] = function (...args) {
      if (--left === 0) process.kill(process.pid, 'SIGKILL');
      return real.apply(this, args);
    };
  }`;

it.each([
  ...[1, 2, 5, 6].map((count) => [`file ${count}`, atRename(count)]),
  ...[1, 4, 6].map((count) => [`batch ${count}`, atBatch(count)]),
])('an import killed before %s is completed by importing again', async (_, trap) => {
  const folder = tempDir();
  const dataDir = join(folder, 'data');
  writeFileSync(join(folder, 'trap.cjs'), trap);
  writeFileSync(join(folder, 'seed.json'), fileOf(DEVICES));
  const args = [
    '-r',
    './trap.cjs',
    fileURLToPath(CLI),
    'import',
    'seed.json',
    '--data-dir',
    dataDir,
  ];
  const child = spawn(process.execPath, args, { cwd: folder, stdio: ['ignore', 'pipe', 'pipe'] });
  let output = '';
  for (const stream of [child.stdout, child.stderr]) stream.on('data', (text) => (output += text));
  await once(child, 'close');
  // A slow machine reports its progress first.
  expect(output).toMatch(/^(arkdata: (Read|Checked|Imported).*\n)*$/);

  await imported(DEVICES, dataDir);
  const [mended, clean] = [await dumpOf(dataDir), await dumpOf(await imported(DEVICES))];
  // The seed has no ids or versions, so each import makes its own.
  const made = ['id', 'versions', 'writers'];
  const given = ({ devices }) =>
    JSON.stringify(devices, (name, value) => (made.includes(name) ? undefined : value));
  expect(given(mended) === given(clean)).toBe(true);
});
