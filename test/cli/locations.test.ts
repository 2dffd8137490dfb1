import { expect, test } from 'vitest';
import { startApp } from '../loader/support.js';
import { arkdata, linkPackages, startNode, VITEST, writeProject } from '../support/project.js';

/** Three lines, so that what follows it is on line 4. */
const OPEN = `import { distributedKVStore, preferences, relationalStore } from '@kit.ArkData'; const context = getContext();
  const manager = distributedKVStore.createKVManager({ context, bundleName: 'app' }), kv = await manager.getKVStore('s', { securityLevel: 2 });
  const db = await relationalStore.getRdbStore(context, { name: 'a.db', securityLevel: 1 }), prefs = await preferences.getPreferences(context, 'p');
`;

test.each([
  ['a bad value', `kv.put('k', {})`],
  ['a missing key', `kv.get('absent')`],
  ['a call that waits behind a write', `(kv.put('k', 1), kv.get('absent'))`],
  [
    'a store that fails to open',
    `manager.getKVStore('none', { securityLevel: 2, createIfMissing: false })`,
  ],
  ['a callback', `new Promise((_, no) => { kv.put('k', 1); kv.get('absent', no); })`],
  ['a query', `new distributedKVStore.Query().equalTo()`],
  ['bad SQL', `db.executeSql('CREATE TABEL t')`],
  ['a Sync call', `db.executeSync('CREATE TABEL t')`],
  ['predicates', `new relationalStore.RdbPredicates('')`],
  ['a preference', `prefs.put('k', undefined)`],
])("the stack of %s starts at the app's line, though nothing awaits it", async (_, call) => {
  const { load } = await startApp({
    'Main.ets': `${OPEN} export const error = await new Promise((done) => { try { ${call}.catch(done); } catch (e) { done(e); } });`,
  });
  const { error } = await load();
  expect(error.stack.split('\n')[1]).toMatch(/Main\.ets:4:\d+/);
  expect(Object.keys(error).filter((key) => key !== 'code')).toEqual([]);
});

test('a failure after a burst of writes names its own line, and so does its hint', async () => {
  const { load, emulator } = await startApp({
    'Main.ets': `${OPEN} for (let i = 0; i < 1000; i++) kv.put('k' + i, i);
      await kv.get('absent');`,
  });
  const locations = [];
  emulator.events$.subscribe((event) => event.type === 'hint' && locations.push(event.location));
  await expect(load()).rejects.toMatchObject({ stack: expect.stringMatching(/Main\.ets:5:/) });
  expect(locations).toEqual([expect.stringMatching(/Main\.ets:5:\d+$/)]);
});

const FAILURES = [
  [`kv.get('absent')`, '15100004', '"absent"'],
  [`db.executeSql('CREATE TABEL t')`, '14800021', 'in "CREATE TABEL t"'],
];

function expectReport(output, code, hint) {
  expect(output).toMatch(/Main\.ets:4:\d+/);
  expect(output).toContain(code);
  expect(output.split('\n').filter((line) => line.includes(hint))).toHaveLength(1);
}

test.each(FAILURES)('run shows the line of %s, and the hint once', async (call, ...rest) => {
  const { stderr } = await arkdata(
    writeProject({ 'Main.ets': `${OPEN}${call};` }),
    'run',
    'Main.ets',
  );
  expectReport(stderr, ...rest);
  expect(stderr).toContain(`4 | ${call};`);
});

const failing = (runner) =>
  linkPackages(
    writeProject({
      'vitest.config.mjs': `import arkdata from 'arkdata-emulator/vite'; export default { plugins: [arkdata()] };`,
      'Main.ets': `${OPEN}export const calls = [${FAILURES.map(([call]) => `() => ${call}`)}];`,
      'app.test.mjs': `import { test } from '${runner}'; import { calls } from './Main.ets';
        for (const call of calls) test('call', async () => { await call(); });`,
    }),
  );

test.each([
  ['vitest', [VITEST, 'run']],
  ['node:test', ['--import', 'arkdata-emulator/register', '--test', 'app.test.mjs']],
])('%s shows the line, the code and the hint', async (runner, args) => {
  const { stdout, stderr } = await startNode(failing(runner), args).exited;
  for (const [, ...rest] of FAILURES) expectReport(stdout + stderr, ...rest);
});
