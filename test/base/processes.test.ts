import { existsSync, readdirSync, readFileSync, renameSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { expect, test, vi } from 'vitest';
import { startEmulator } from '../support/emulator.js';
import { CLI, ROOT, startNode, writeProject } from '../support/project.js';
import { tempDir } from '../support/temp.js';
import { openStore } from '../data/kv/sync/support.js';

const sdk = JSON.stringify(pathToFileURL(join(ROOT, 'dist', 'index.js')));
const manifest = JSON.parse(readFileSync(join(ROOT, 'package.json'), 'utf8'));

const withOpenStores = (ending) => `
  import { createEmulator, distributedKVStore, relationalStore } from ${sdk};
  const emulator = await createEmulator({ dataDir: process.argv[2] });
  const { context } = await emulator.addDevice({ name: 'phone' });
  const manager = distributedKVStore.createKVManager({ context, bundleName: 'com.example.app' });
  await (await manager.getKVStore('s', { securityLevel: 2 })).put('k', 'v');
  const database = await relationalStore.getRdbStore(context, { name: 'a.db', securityLevel: 1 });
  await database.executeSql('CREATE TABLE t(v)');
  console.log(emulator.dataDir);
  ${ending}`;

test.for([
  ['ends', '', 0, /^$/],
  ['exits', 'process.exit(3);', 3, /^$/],
  ['throws', 'throw new Error("my own bug");', 1, /^(?![^]*EBUSY)[^]*my own bug/],
])('a script that %s with stores open keeps its status and leaves no folder', async (row) => {
  const [, ending, status, stderr] = row;
  const dir = writeProject({ 'main.mjs': withOpenStores(ending) });
  const result = await startNode(dir, ['main.mjs']).exited;
  expect(result).toMatchObject({ status, stderr: expect.stringMatching(stderr) });
  expect(result.stdout).toContain('arkdata-');
  await vi.waitFor(() => expect(existsSync(result.stdout.trim())).toBe(false), 60_000);
});

test('a killed process blocks nothing, even when another process has its id', async () => {
  const dir = writeProject({ 'main.mjs': withOpenStores('setInterval(() => {}, 1000);') });
  const dataDir = join(dir, 'data');
  const victim = startNode(dir, ['main.mjs', dataDir]);
  await victim.printed('data');
  const { emulator, eventsOf } = await startEmulator({ dataDir });
  await expect(emulator.addDevice({ name: 'phone' })).rejects.toThrow(
    `in use by process ${victim.child.pid}`,
  );
  victim.child.kill('SIGKILL');
  await victim.exited;
  const folders = [join(dataDir, 'devices', 'phone', 'lock'), join(dataDir, 'network', 'stations')];
  for (const folder of folders) {
    const [claim] = readdirSync(folder);
    renameSync(join(folder, claim), join(folder, claim.replace(/^\d+/, process.ppid)));
  }
  await emulator.addDevice({ name: 'phone' });
  expect(folders.map((folder) => readdirSync(folder).length)).toEqual([1, 1]);
  expect(eventsOf('hint')).toEqual([]);
});

test.for(['SIGHUP', 'SIGTERM'])('%s stops a running app cleanly', async (signal) => {
  const dir = writeProject({
    'Main.ets': `import { UIAbility } from '@kit.AbilityKit';
      export default class Main extends UIAbility {
        onForeground() { setTimeout(() => console.info('launched'), 100); }
        onDestroy() { console.info('destroyed'); }
      }`,
  });
  const app = startNode(dir, [CLI, 'run', 'Main.ets', '--keep-running']);
  await app.printed('launched');
  expect(await app.interrupt(signal)).toEqual({
    status: signal === 'SIGHUP' ? 129 : 143,
    stdout: expect.stringContaining('destroyed'),
    stderr: '',
  });
  expect(readdirSync(join(dir, '.arkdata', 'devices', 'phone', 'lock'))).toEqual([]);
});

test('every entry names the Node.js version that it needs', async () => {
  const entries = Object.values(manifest.exports).map((target) => target.default);
  const urls = [manifest.bin.arkdata, ...entries.filter((path) => path?.includes('dist/'))].map(
    (path) => pathToFileURL(join(ROOT, path)),
  );
  const script = `Object.defineProperty(process.versions, 'node', { value: '18.20.0' });
    for (const url of ${JSON.stringify(urls)}) await import(url).catch((e) => console.log(e.message));`;
  const { stdout } = await startNode(ROOT, ['--input-type=module', '-e', script]).exited;
  const needed = `needs Node.js ${/\d+/.exec(manifest.engines.node)} or later`;
  expect(stdout.trim().split('\n')).toEqual(urls.map(() => expect.stringContaining(needed)));
});

test.for([
  ['a new folder', 'data', [], true],
  ['an existing .arkdata', '.arkdata', ['notes.txt'], true],
  ["a folder with the user's files", 'data', ['notes.txt'], false],
])('%s ignores itself in git, or is left alone', async ([, name, files, isIgnored]) => {
  const dataDir = join(tempDir(), name);
  writeProject(Object.fromEntries(files.map((file) => [file, ''])), dataDir);
  const { emulator } = await startEmulator({ dataDir });
  await emulator.addDevice({ name: 'phone' });
  const file = join(dataDir, '.gitignore');
  expect(existsSync(file) && readFileSync(file, 'utf8').endsWith('\n*\n')).toBe(isIgnored);
  writeFileSync(file, 'keys\n');
  await emulator.addDevice({ name: 'tablet' });
  expect(readFileSync(file, 'utf8')).toBe('keys\n');
});

test('a child process does not keep the files of a store from being removed', async () => {
  const { emulator } = await startEmulator();
  await openStore(await emulator.addDevice({ name: 'phone' }));
  await startNode(ROOT, ['-e', 'console.log("up"); setInterval(() => {}, 1000);']).printed('up');
  await emulator.close();
  expect(existsSync(emulator.dataDir)).toBe(false);
});
