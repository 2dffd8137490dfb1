import { cpSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { SaxesParser } from 'saxes';
import { expect, test } from 'vitest';
import { arkdata, CLI, ROOT, startNode, writeProject } from '../support/project.js';

const IMPORT = `import { describe, xdescribe, it, xit, expect, beforeAll, afterAll } from '@ohos/hypium';`;
const suite = (name, body = `it('works', 0, () => {});`) =>
  `describe('${name}', () => { ${body} });`;
const exported = (name) => `${IMPORT} export default function () { ${suite(name)} }`;

async function runTests(dir, ...args) {
  const outcome = await arkdata(dir, 'test', ...args);
  const lines = outcome.stdout.trimEnd().split('\n');
  return {
    ...outcome,
    cases: lines.filter((line) => /^(pass|FAIL|skip) /.test(line)),
    last: lines.at(-1),
  };
}

const runSource = (source, ...flags) =>
  runTests(writeProject({ 'A.test.ets': `${IMPORT}${source}` }), 'A.test.ets', ...flags);

test('a folder runs each suite once, however it registers, and nothing else', async () => {
  const dir = writeProject({
    'List.test.ets': `import listed from './in/Listed.test'; export default function () { listed(); }`,
    'in/Listed.test.ets': exported('listed'),
    'Alone.test.ets': exported('alone'),
    'OldJsTest.js': `import { describe, it } from 'deccjsunit/index'; ${suite('old')}`,
    'helper.ets': `${IMPORT} export default () => expect(1).assertFail();`,
    'other.test.js': `import { test } from 'vitest';`,
    'oh_modules/lib/Lib.test.ets': exported('library'),
  });
  const files = readdirSync(dir);
  expect(await runTests(dir, '.', 'Alone.test.ets')).toMatchObject({
    status: 0,
    cases: ['pass  alone > works', 'pass  listed > works', 'pass  old > works'],
    last: '3 passed, 0 failed',
    stderr: '',
  });
  expect((await runTests(dir, 'List.test')).cases).toEqual(['pass  listed > works']);
  expect(readdirSync(dir)).toEqual(files);
});

test('every way to fail fails its own case, with its line, and the run goes on', async () => {
  const { status, stdout, last } = await runSource(
    `describe('s', () => {
      it('plain', 0, () => { expect(1).assertEqual(2); });
      it('swallowed', 0, () => { try { expect(1).assertFail(); } catch {} });
      it('callback', 0, (done: Function) => { setTimeout(() => { expect(1).assertNull(); done(); }); });
      it('throws', 0, async () => { throw new RangeError('far'); });
      it('never done', 0, (done: Function) => {});
      it('late', 0, () => { new Promise((go) => (globalThis.go = go)).then(() => expect(1).assertFalse()); });
      it('two arguments', () => {});
      it('innocent', 0, async () => { go(); await new Promise((resolve) => setTimeout(resolve)); });
    });`,
    '--timeout',
    '1000',
  );
  const failures = [
    ...stdout.matchAll(/^Failed: s > (.*)\n +(\w+).*\n +at .*A\.test\.ets:(\d+)/gm),
  ];
  expect(failures.map((match) => match.slice(1).join(' '))).toEqual([
    'plain AssertException 2',
    'swallowed AssertException 3',
    'callback AssertException 4',
    'throws RangeError 5',
    'never done Error 6',
    'late AssertException 7',
    'two arguments TypeError 8',
  ]);
  expect([status, last]).toEqual([1, '1 passed, 7 failed']);
});

test('an error that Hypium does not see fails the case that raised it, and ends nothing', async () => {
  const { status, stdout, last } = await runSource(
    `const turn = () => new Promise((resolve) => setTimeout(resolve));
    describe('s', () => {
      it('rejection', 0, async () => { Promise.reject(new Error('a')); await turn(); });
      it('exception', 0, (done: Function) => { setTimeout(() => { throw new Error('b'); }); });
      it('after done', 0, async (done: Function) => { done(); await turn(); throw new Error('c'); });
      it('data driven', 0, async (data: object) => { await turn(); throw new Error('d'); });
      it('no reason', 0, () => Promise.reject());
      it('innocent', 0, async () => { await turn(); await turn(); });
      it('last timer', 0, () => { setTimeout(() => expect(1).assertEqual(2), 20); });
    });`,
  );
  const failures = [...stdout.matchAll(/^Failed: s > (.*)\n +\w+: (.*)\n +at .*ets:(\d+)/gm)];
  expect(failures.map((match) => match.slice(1).join(' | '))).toEqual([
    'rejection | a | 3',
    'exception | b | 4',
    'after done | c | 5',
    'data driven | d | 6',
    'no reason | It threw, or rejected with, undefined. | 7',
    'last timer | expect 1 equals 2 | 9',
  ]);
  expect(stdout).toContain('Stray error from s > rejection:');
  expect([status, last]).toEqual([1, '1 passed, 6 failed']);
});

test('a listener that throws fails its case', async () => {
  const { stdout, last } = await runSource(
    `import { preferences } from '@kit.ArkData';
    describe('s', () => it('hears', 0, async () => {
      const store = await preferences.getPreferences(getContext(), 'p');
      store.on('change', () => { throw new RangeError('far'); });
      store.putSync('k', 1);
      await store.flush();
    }));`,
  );
  expect(stdout).toMatch(/Failed: s > hears\n +RangeError: far\n +at .*ets:4:/);
  expect(last).toBe('0 passed, 1 failed');
});

test('an error from no case fails the run, and no case', async () => {
  const works = `it('works', 0, () => {});`;
  const { status, stdout, last } = await runSource(
    `setInterval(() => {}, 100);
    describe('async', async () => { ${works} await null; throw new Error('a'); });
    ${suite('late', `beforeAll((done) => { done(); throw new Error('b'); }); ${works}`)}
    ${suite('text', `afterAll(() => Promise.reject('c')); ${works}`)}`,
  );
  expect(stdout).toMatch(/Failed: async > \(while declaring its cases\)\n +Error: a/);
  expect(stdout).toMatch(/Failed: \(stray error\)\n +Error: b/);
  expect(stdout).toMatch(/Failed: text > \(outside its cases\)\n +Error: .*rejected with, .*"c"/);
  expect([status, last]).toEqual([1, '3 passed, 3 failed']);
});

test('failures outside a case count, and other files still run', async () => {
  const dir = writeProject({
    'A.test.ets': 'let = = 1;',
    'B.test.ets': `${IMPORT}
      ${suite('before', `beforeAll(() => { throw new Error('x'); }); it('a', 0, () => {});`)}
      ${suite('after', `afterAll(() => { throw new Error('y'); }); it('b', 0, () => {});`)}
      ${suite('broken', `throw new Error('z');`)}`,
  });
  expect((await runTests(dir, '.')).cases).toEqual([
    'FAIL  A.test.ets',
    'FAIL  broken > (while declaring its cases)',
    'FAIL  before > a',
    'pass  after > b',
    'FAIL  after > (outside its cases)',
  ]);
});

test('nested suites keep their names, and xit and xdescribe skip', async () => {
  const { stdout, cases } = await runSource(
    suite(
      'a',
      `${suite('b')} ${suite('c')} x${suite('d')} xit('off', 0, () => {}); it('own', 0, () => {});`,
    ),
  );
  expect(cases).toEqual(['pass  a > own', 'pass  a > b > works', 'pass  a > c > works']);
  expect(stdout).toMatch(/2 skipped\n3 passed, 0 failed\n$/);
});

test('a filter picks cases, and runs no hook of the other suites', async () => {
  const source =
    suite('one') + suite('two', `beforeAll(() => console.log('hook')); it('x', 0, () => {});`);
  expect((await runSource(source, '--filter', 'one > wo', '--logs')).stdout).toBe(
    'pass  one > works\n\n1 passed, 0 failed\n',
  );
  expect(await runSource(source, '--filter', 'three')).toMatchObject({
    status: 1,
    stderr: 'No tests found matching "three" in "A.test.ets".\n',
  });
});

test('finding no tests is a failure', async () => {
  expect(await runTests(writeProject({}), '.')).toMatchObject({
    status: 1,
    last: '0 passed, 0 failed',
  });
});

test('logs are quiet unless asked for, and the context is where suites look for it', async () => {
  const source = `console.log(AppStorage.Get('TestAbilityContext') === abilityContext && getContext().abilityInfo.bundleName); ${suite('s')}`;
  expect((await runSource(source)).stdout).not.toContain('[phone]');
  expect((await runSource(source, '--logs', '--bundle', 'org.x')).stdout).toContain(
    '[phone] org.x\n',
  );
});

test("the app's own Hypium comes first", async () => {
  const dir = writeProject({
    'A.test.ets': `import { marker } from '@ohos/hypium'; describe(marker, () => it('works', 0, () => {}));`,
  });
  const own = join(dir, 'oh_modules/@ohos/hypium');
  cpSync(join(ROOT, 'node_modules/@ohos/hypium'), own, { recursive: true });
  writeProject(
    {
      'oh-package.json5': `{ main: 'own.js' }`,
      'own.js': `export * from './index.js'; export const marker = 'own';`,
    },
    own,
  );
  expect((await runTests(dir, '.')).cases).toEqual(['pass  own > works']);
});

test('the JUnit report is well-formed whatever the names hold', async () => {
  const dir = writeProject({
    'A.test.ets':
      IMPORT +
      suite(
        '<a&"b">',
        `it('ok\\x1b', 0, () => {}); it('no', 0, () => expect(']]>').assertEqual(1));`,
      ),
  });
  await runTests(dir, '.', '--junit', 'out/report.xml');
  const tags = [];
  const parser = new SaxesParser();
  parser.on('opentag', ({ name, attributes }) => tags.push({ tag: name, ...attributes }));
  parser.write(readFileSync(join(dir, 'out/report.xml'), 'utf8')).close();
  expect(tags).toMatchObject([
    { tag: 'testsuites', tests: '2', failures: '1' },
    { tag: 'testsuite', name: '<a&"b">' },
    { tag: 'testcase', name: 'ok\\u001b', file: join(dir, 'A.test.ets'), line: '1' },
    { tag: 'testcase', name: 'no' },
    { tag: 'failure', message: 'AssertException: expect ]]> equals 1' },
  ]);
});

test('a set-up file that throws stops the run, with its line', async () => {
  const dir = writeProject({ 'A.test.ets': exported('s'), 'setup.js': `\nthrow new Error('no');` });
  expect(await runTests(dir, '.', '--setup', 'setup.js')).toMatchObject({
    status: 1,
    stderr: expect.stringMatching(/The set-up failed\. Error: no\n {2}at .*setup\.js:2:7/),
  });
});

test('under a debugger, neither loading, a hook nor a case has a time limit', async () => {
  const dir = writeProject({
    'slow.test.ets': `import { beforeAll, describe, it } from '@ohos/hypium';
      const pause = () => new Promise((resolve) => setTimeout(resolve, 50));
      await pause();
      export default () => describe('slow', () => { beforeAll(pause); it('waits', 0, pause); });`,
  });
  const args = [CLI, 'test', 'slow.test.ets', '--timeout', '1'];
  expect((await startNode(dir, args).exited).status).toBe(1);
  expect(await startNode(dir, ['--inspect=127.0.0.1:0', ...args]).exited).toMatchObject({
    status: 0,
    stdout: expect.stringContaining('1 passed'),
  });
});
