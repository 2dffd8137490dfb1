import { cpSync, existsSync, readFileSync, watch, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { writeApp } from '../explore/apps/project.js';
import { appWith } from '../explore/support.js';
import { arkdata, CLI, ROOT, startNode, writeProject } from '../support/project.js';
import { tempDir } from '../support/temp.js';

const QUICK = ['--runs', '30', '--jobs', '1'];

function guestList() {
  const project = join(tempDir(), 'guest list');
  cpSync(join(ROOT, 'examples', 'guest-list'), project, { recursive: true });
  return project;
}

test("finds the example's bug, and its replay passes once the README's fix is made", async () => {
  const project = guestList();
  const { status, stdout } = await arkdata(
    project,
    'explore',
    ...QUICK,
    '--junit',
    'out/junit.xml',
  );
  expect(status).toBe(1);
  expect(stdout).toMatch(/^lost-update: .*\n( +\d\. .*\n){5}.*is on no device at the end/);
  expect(stdout).toContain('In the KV store "party", under the key "guests".');
  expect(stdout).toMatch(
    /Written at: entry\/src\/main\/ets\/pages\/Index.ets:32:\d+\n +32 \| await this.store!.put/,
  );
  expect(stdout).toMatch(
    /Reached 1 screen, and used 2 of 2 controls.\nWrote to the KV store "party".\n30 runs/,
  );
  expect(readFileSync(join(project, 'out/junit.xml'), 'utf8')).toMatch(
    /tests="1" failures="1"[^]*name="lost-update/,
  );
  expect(existsSync(join(project, '.arkdata'))).toBe(false);

  const command = stdout.match(/Replay: npx arkdata (.*)/)[1].split(' ');
  expect(await arkdata(project, ...command)).toMatchObject({
    status: 1,
    stdout: expect.stringContaining('lost-update'),
  });
  const page = join(project, 'entry/src/main/ets/pages/Index.ets');
  const [, fix] = readFileSync(join(project, 'README.md'), 'utf8').match(/`(put\(.*?)`/);
  writeFileSync(
    page,
    `import { util } from '@kit.ArkTS';\n${readFileSync(page, 'utf8').replace(/put\(.*\)/, fix)}`,
  );
  expect(await arkdata(project, ...command)).toMatchObject({
    status: 0,
    stdout: expect.stringContaining('did not recur'),
  });
  expect((await arkdata(project, 'explore', ...QUICK)).status).toBe(0);
});

test.each([
  [
    'stores nothing',
    "@Entry @Component struct Index { build() { Button('Idle').onClick(() => {}) } }",
    'No step stored',
  ],
  ['does not compile', '@Entry @Component struct Index { build( }', 'no page'],
])('an app that %s gives status 2, and a report', async (_, page, note) => {
  const { status, stdout } = await arkdata(
    tempDir(),
    'explore',
    writeApp(tempDir(), page),
    ...QUICK,
    '--json',
  );
  expect(status).toBe(2);
  expect(JSON.parse(stdout)).toMatchObject({
    totals: { writes: 0 },
    findings: [],
    notes: expect.arrayContaining([expect.stringContaining(note)]),
  });
});

test.each([[['--runs', 'many']], [['--json']], [['--depth']]])(
  'bad input %j gives status 2',
  async (flags) => {
    expect(await arkdata(tempDir(), 'explore', ...flags)).toMatchObject({
      status: 2,
      stderr: expect.stringMatching(/\w/),
    });
  },
);

test('Ctrl-C prints what has been found', async () => {
  const project = appWith(`Button('Fail').onClick(() => { throw new Error('Found it'); })`);
  const script = `import { explore } from ${JSON.stringify(new URL('../../dist/index.js', import.meta.url))};
    const stop = new AbortController();
    const onProgress = ({ findings }) => findings > 0 && stop.abort();
    console.log((await explore({ time: 3600, jobs: 1, signal: stop.signal, onProgress })).findings[0].message);`;
  expect(
    (await startNode(project, ['--input-type=module', '--eval', script]).exited).stdout,
  ).toContain('Found it');

  // The check tells the test that runs are under way.
  const dir = writeProject({
    'check.mjs':
      "import { writeFileSync } from 'node:fs'; export default () => writeFileSync('begun', '');",
  });
  const begun = new Promise((resolve) => {
    const watcher = watch(dir, () => existsSync(join(dir, 'begun')) && resolve(watcher.close()));
  });
  const running = startNode(dir, [
    CLI,
    'explore',
    appWith(''),
    '--time',
    '3600',
    '--check',
    'check.mjs',
  ]);
  await begun;
  expect(await running.interrupt()).toMatchObject({
    status: 130,
    stdout: expect.stringContaining('no findings'),
  });
});

const invite = [
  { device: 'tablet', do: 'offline' },
  { device: 'phone', do: 'type', target: { placeholder: 'Name' }, text: 'Ada \u001b[2J' },
  { device: 'phone', do: 'tap', target: 'Invite' },
];
const seen = { device: 'tablet', do: 'expect', target: { contains: 'Ada' } };

test.each([
  [
    0,
    [...invite, { ...seen, absent: true }, { device: 'tablet', do: 'online' }, seen],
    /tablet: Guests \| Invite \| Ada \\u001b/,
  ],
  [1, [...invite, seen], /Step 4 .* failed: tablet does not show "Ada"/],
  [
    2,
    [{ device: 'phone', do: 'tap', target: 'Dance' }],
    /Step 1 .* cannot be played: .*nothing matches/,
  ],
  [2, [{ device: 'watch', do: 'offline' }], /step 1 names "watch"/],
  [2, [{ device: 'phone', do: 'fly' }], /in step 1, "do" cannot be the string "fly"/],
  [2, [{ device: 'phone', do: 'type', target: 'Name' }], /in step 1, "text" is missing/],
  [
    2,
    [{ device: 'phone', do: 'tap', target: { lable: 'x' } }],
    /there is no member "target.lable"/,
  ],
])('replay exits with %i for %j', async (status, steps, output) => {
  const dir = writeProject({
    'steps.json': `\ufeff${JSON.stringify({ arkdataScenario: 1, steps }, undefined, 1).replaceAll('\n', '\r\n')}`,
  });
  const ended = await arkdata(dir, 'replay', 'steps.json', join(ROOT, 'examples', 'guest-list'));
  expect(ended.stdout + ended.stderr).toMatch(output);
  expect(ended.status).toBe(status);
});

test.each([
  ['{ "arkdataScenario": 1,\n"steps": [', /steps.json:2 is not JSON/],
  ['{ "arkdataScenario": 2, "steps": [] }', /a later release wrote it/],
  ['[]', /"arkdataScenario": 1/],
])('replay refuses the file %j', async (text, stderr) => {
  const ended = await arkdata(writeProject({ 'steps.json': text }), 'replay', 'steps.json');
  expect(ended).toMatchObject({ status: 2, stderr: expect.stringMatching(stderr) });
});
