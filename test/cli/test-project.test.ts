import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { moduleFiles, writeApp } from '../project/support.js';
import { arkdata, writeProject } from '../support/project.js';

const IMPORT = `import { describe, it, expect, beforeAll, Hypium } from '@ohos/hypium';
  import { abilityDelegatorRegistry as registry } from '@kit.TestKit'; import { UIAbility } from '@kit.AbilityKit';
  const pause = (ms) => new Promise((wake) => setTimeout(wake, ms));`;
const suite = (name, cases) =>
  `${IMPORT} export default function (...given) { describe('${name}', () => { ${cases} }); }`;
const ability = (body) => `${IMPORT} export default class extends UIAbility { ${body} }`;
const casesOf = ({ stdout }) => stdout.split('\n').filter((line) => /^(pass|FAIL) /.test(line));

function project(files, testModule = {}) {
  const abilities = [{ name: 'Main', srcEntry: './ets/Main.ets' }];
  return writeApp(
    moduleFiles(
      'shop',
      { abilities, requestPermissions: [{ name: 'ohos.permission.DISTRIBUTED_DATASYNC' }] },
      {
        'src/main/ets/Main.ets': ability(''),
        'src/ohosTest/module.json5': {
          module: { name: 'shop_test', type: 'feature', ...testModule },
        },
        ...files,
      },
    ),
  );
}

/** As in 2022, when the module named its ability's file as its own entry too. */
const DECLARED = {
  srcEntrance: './ets/TestAbility.ets',
  abilities: [{ name: 'TestAbility', srcEntry: './ets/TestAbility.ets' }],
};

test("the project's TestAbility runs first, under its module's name, and each suite once", async () => {
  const root = project(
    {
      'src/ohosTest/ets/TestAbility.ets': `import list from './List.test';
        ${ability(`async onCreate() {
          await pause(30);
          globalThis.kept = this.context;
          Hypium.hypiumTest(registry.getAbilityDelegator(), registry.getArguments(), () => list('given'));
        }`)}`,
      'src/ohosTest/ets/List.test.ets': `import a from './A.test'; import './B.test'; export default (x) => a(x);`,
      'src/ohosTest/ets/A.test.ets': suite(
        'a',
        `it(given[0] ?? 'alone', 0, () => {
          expect(kept.databaseDir).assertEqual('/data/storage/el2/database/shop_test');
          expect(getContext() === kept && abilityContext === kept).assertTrue();
        });`,
      ),
      'src/ohosTest/ets/B.test.ets': `${IMPORT} describe('b', () => it('loads', 0, () => {}));`,
      'src/test/Local.test.ets': suite('local', `it('runs', 0, () => {});`),
    },
    DECLARED,
  );
  expect(casesOf(await arkdata(join(root, 'shop'), 'test'))).toEqual([
    'pass  b > loads',
    'pass  a > given',
    'pass  local > runs',
  ]);
  expect(casesOf(await arkdata(root, 'test', 'shop/src/ohosTest/ets/A.test.ets'))).toEqual([
    'pass  a > alone',
  ]);
});

test('a TestAbility that fails gives a hint, and the suites run without it', async () => {
  const root = project(
    {
      'src/ohosTest/ets/TestAbility.ets': ability(`onCreate() { throw new Error('no window'); }`),
      'src/ohosTest/ets/A.test.ets': suite(
        'a',
        `it('runs', 0, () => expect(getContext().abilityInfo.moduleName).assertEqual('shop_test'));`,
      ),
    },
    DECLARED,
  );
  expect(await arkdata(root, 'test')).toMatchObject({
    status: 0,
    stderr: expect.stringContaining('the suites run without it. Error: no window'),
  });
});

test('a TestAbility is found by its usual place when there is no module.json5', async () => {
  const dir = writeProject({
    'ohosTest/testability/TestAbility.ets': ability(`onCreate() { globalThis.started = true; }`),
    'ohosTest/test/A.test.ets': suite(
      'a',
      `it('runs', 0, () => expect(globalThis.started).assertTrue());`,
    ),
  });
  expect(casesOf(await arkdata(dir, 'test', '.'))).toEqual(['pass  a > runs']);
});

test('the delegator starts abilities, follows them, and moves them', async () => {
  const root = project({
    'src/ohosTest/ets/A.test.ets': suite(
      'a',
      `it('drives', 0, async () => {
        const delegator = registry.getAbilityDelegator();
        const { bundleName } = registry.getArguments();
        const steps = [];
        const monitor = { abilityName: 'Main', onAbilityCreate: () => steps.push('create'), onAbilityBackground: () => steps.push('back') };
        await delegator.addAbilityMonitor(monitor);
        await delegator.startAbility({ bundleName, abilityName: 'Main' });
        const main = await delegator.getCurrentTopAbility();
        expect(await delegator.waitAbilityMonitor(monitor)).assertEqual(main);
        steps.push(main.context.abilityInfo.moduleName, delegator.getAbilityState(main));
        await delegator.doAbilityBackground(main);
        steps.push(delegator.getAbilityState(main));
        await delegator.startAbility({ bundleName, abilityName: 'TestAbility' });
        steps.push((await delegator.getCurrentTopAbility()).context.abilityInfo.moduleName);
        await delegator.startAbility({ bundleName, abilityName: 'Absent' }).catch(({ code }) => steps.push(code));
        await delegator.waitAbilityMonitor({ abilityName: 'Absent' }, 1).catch(({ code }) => steps.push(code));
        expect(steps.join()).assertEqual('create,shop,2,back,3,shop_test,16000001,16000100');
      });`,
    ),
  });
  expect((await arkdata(root, 'test')).stdout).toContain('1 passed, 0 failed');
});

const STRAYS = suite(
  's',
  `let owner = '';
  it('first', 0, async (done) => { Promise.reject(new Error('unheard')); await pause(40); owner = 'first'; done(); });
  it('second', 0, async () => { owner = 'second'; await pause(80); expect(owner).assertEqual('second'); });
  it('late', 0, () => { new Promise((go) => (globalThis.go = go)).then(() => expect(1).assertEqual(2)); });
  it('last', 0, async () => { go(); await pause(1); });`,
);

test('a stray error does not end its case early, and under warn it fails nothing', async () => {
  const dir = writeProject({ 'A.test.ets': STRAYS });
  const strict = await arkdata(dir, 'test', '.');
  expect(strict.stdout.match(/^Failed: .*/gm)).toEqual(['Failed: s > first', 'Failed: s > late']);
  const lenient = await arkdata(dir, 'test', '.', '--stray-errors', 'warn');
  expect(lenient.stdout).toContain('Stray error from s > first (a warning)');
  expect(lenient.stdout).toContain('Stray error from s > late (a warning)');
  expect(lenient).toMatchObject({
    status: 0,
    stdout: expect.stringMatching(/4 passed, 0 failed\n$/),
  });
});

test("a failure shows the app's line, and its hint once", async () => {
  const dir = writeProject({
    'A.test.ets': `import { relationalStore } from '@kit.ArkData'; ${suite(
      's',
      `it('sql', 0, async () => {
        const db = await relationalStore.getRdbStore(getContext(), { name: 'a.db', securityLevel: 1 });
        db.executeSql('CREATE TABEL t');
      });`,
    )}`,
  });
  const { stdout, stderr } = await arkdata(dir, 'test', '.');
  expect(stdout).toMatch(/A\.test\.ets:5:\d+\n +5 \| db\.executeSql/);
  expect((stdout + stderr).match(/in "CREATE TABEL t"/g)).toHaveLength(1);
});

test('with several devices the others run the app, and the suite syncs with them', async () => {
  const root = project({
    'src/main/ets/Store.ets': `import { distributedKVStore as kv } from '@kit.ArkData';
      export const open = () => kv.createKVManager({ context: getContext(), bundleName: 'org.shop' })
        .getKVStore('s', { securityLevel: 2, autoSync: true, kvStoreType: 1 });`,
    'src/main/ets/Main.ets': `import { open } from './Store';
      ${ability(`async onCreate() { await (await open()).put('from', 'the app'); }`)}`,
    'src/ohosTest/ets/A.test.ets': `import { open } from '../../main/ets/Store'; import { testEmulator } from 'arkdata-emulator';
      ${suite(
        'a',
        `it('syncs', 0, async () => {
        const store = await open();
        await testEmulator().settled();
        expect(await store.get('from')).assertEqual('the app');
      });`,
      )}`,
  });
  const outcome = await arkdata(
    root,
    'test',
    '--device',
    'phone',
    '--device',
    'tablet',
    '--timeout',
    '60000',
  );
  expect(outcome.stdout).toContain('1 passed, 0 failed');
});

test('coverage counts the lines of .ets files, also of those that never loaded', async () => {
  const root = project({
    'src/main/ets/Main.ets': 'export const unused = () => {\n  return 1;\n};',
    'src/main/ets/Sign.ets': [
      'interface Unseen { n: number }',
      'export function sign(n: number): string {',
      '  if (n < 0) {',
      `    return 'minus';`,
      '  }',
      `  return 'plus';`,
      '}',
    ].join('\n'),
    'src/ohosTest/ets/A.test.ets': `import { sign } from '../../main/ets/Sign';
      ${suite('a', `it('runs', 0, () => { sign(1); sign(2); });`)}`,
  });
  const { stdout } = await arkdata(root, 'test', '--coverage');
  expect(stdout).toMatch(/66% +2\/3 .*Sign\.ets\n +40% +2\/5 {2}in all/);
  const records = readFileSync(join(root, 'coverage', 'lcov.info'), 'utf8').split('end_of_record');
  expect(records.slice(0, 2).map((record) => record.match(/(?<=DA:).*/g))).toEqual([
    ['1,0', '2,0'],
    ['3,2', '4,0', '6,2'],
  ]);
});
