import { existsSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { explore, replay } from '../../src/index.js';
import { ROOT, writeProject } from '../support/project.js';
import { tempDir } from '../support/temp.js';
import { page } from './apps/board.js';
import { writeApp } from './apps/project.js';
import { appWith } from './support.js';

const search = (options) => explore({ runs: 20, jobs: 1, out: tempDir(), ...options });

test('one seed gives one report, whatever the number of jobs, and another seed another', async () => {
  const options = { project: writeApp(tempDir(), page('one-property')), runs: 50, out: tempDir() };
  const alone = await search(options);
  expect(alone.findings.length).toBeGreaterThan(0);
  expect(await search({ ...options, jobs: 3 })).toEqual(alone);
  expect((await search({ ...options, seed: 2 })).totals).not.toEqual(alone.totals);
});

test.each([
  ['loops for ever', 'while (this.count > 0) {}', /never finishes/],
  ['awaits for ever', '(async () => { while (this.count > 0) await 0; })();', /never finishes/],
  [
    'overflows the stack',
    'const dive = (): number => dive() + 1; if (this.count > 0) dive();',
    /call stack/,
  ],
  [
    'exhausts memory',
    'const all = []; while (this.count > 0) all.push(new Array(1e6).fill(1.5));',
    /memory|never finishes/,
  ],
  ['rejects, unheard', "if (this.count > 0) Promise.reject(new Error('Unheard'));", /Unheard/],
  [
    'throws in a timer',
    "if (this.count > 0) setTimeout(() => { throw new Error('Late'); }, 3000);",
    /Late/,
  ],
])(
  'an app that %s is a finding, and the search goes on',
  async (_, code, message) => {
    const { findings, totals } = await search({
      project: appWith(`Button('Go').onClick(() => { ${code} })`),
      runs: 12,
    });
    expect(totals.runs).toBe(12);
    expect(findings[0]).toMatchObject({ kind: 'crash', message: expect.stringMatching(message) });
    expect(findings[0].steps.flatMap((step) => (step.do === 'wait' ? [] : step.target))).toEqual([
      'More',
      'Go',
    ]);
  },
  300_000,
);

test('an error at every launch is one finding, and hides no other', async () => {
  const more = `Button('Dark').onClick(() => this.settings.putSync('dark', true))`;
  const project = appWith(more, "async aboutToAppear() { throw new Error('Always'); }");
  const { findings } = await search({ project });
  expect(findings.map(({ kind, steps }) => [kind, steps.length])).toEqual([
    ['crash', 0],
    ['not-saved', 1],
  ]);
  await expect(replay(findings[0].file, { project })).rejects.toThrow('Always');
  await replay(findings[1].file, {
    project: appWith(
      more.replace('putSync', 'getSync'),
      "async aboutToAppear() { throw new Error('Always'); }",
    ),
  });
});

test('an error on the result of a skipped call is a note', async () => {
  const project = appWith(
    `Button('Ask').onClick(async () => { JSON.parse((await import('libentry.so')).default.read()); })`,
  );
  const { findings, notes } = await search({ project });
  expect(findings).toEqual([]);
  expect(notes.join('\n')).toContain('libentry.so');
});

const CHECK = `export default ({ phone }) => {
  if (Number(phone.screen.texts()[0].split(' ')[1]) > 1) throw new Error('Too many');
};`;

test.each(['function', 'file'])("the user's own check, as a %s", async (form) => {
  const file = join(writeProject({ 'check.mjs': CHECK }), 'check.mjs');
  const byList = ([phone]) => expect(phone.screen.texts()[0], 'Too many').toMatch(/^Count [01]$/);
  const options = { project: appWith(''), check: form === 'file' ? file : byList };
  const { findings } = await search(options);
  expect(findings).toMatchObject([{ kind: 'check', message: expect.stringContaining('Too many') }]);
  expect(findings[0].steps).toEqual(Array(2).fill({ device: 'phone', do: 'tap', target: 'More' }));
  await expect(
    replay(findings[0].file, form === 'file' ? { project: options.project } : options),
  ).rejects.toThrow('Too many');
});

test('a scenario to start from leads past a lock, and stays in the finding', async () => {
  const project = appWith(
    `if (this.isOpen) { Button('Fail').onClick(() => { throw new Error('Inside'); }) }
    else { TextInput({ placeholder: 'Word' }).onChange((text) => { this.isOpen = text.length * 7 === 119; }) }`,
    '@State isOpen: boolean = false;',
  );
  expect((await search({ project })).findings).toEqual([]);
  const steps = [
    { device: 'phone', do: 'type', target: { placeholder: 'Word' }, text: 'open sesame, pray' },
  ];
  const { findings } = await search({ project, from: { arkdataScenario: 1, steps } });
  expect(findings.map((finding) => finding.steps)).toEqual([
    [...steps, { device: 'phone', do: 'tap', target: 'Fail' }],
  ]);
  const lost = { arkdataScenario: 1, steps: [{ device: 'phone', do: 'tap', target: 'Missing' }] };
  await expect(search({ project, from: lost })).rejects.toThrow(/Step 1 .* cannot be played/);
});

test.each(
  ['shopping-list', 'starter', 'draft'].flatMap((name) => [
    [name, 'documented'],
    [name, 'device'],
  ]),
)('the example %s gives nothing under %s', async (name, behaviour) => {
  const out = join(tempDir(), 'findings');
  const project = join(ROOT, 'examples', name);
  const files = readdirSync(project);
  const devices = behaviour === 'device' ? ['phone', 'tablet', 'watch'] : undefined;
  const { findings, totals } = await search({ project, behaviour, devices, out, runs: 60 });
  expect(findings).toEqual([]);
  expect(totals.writes).toBeGreaterThan(0);
  expect([existsSync(out), readdirSync(project)]).toEqual([false, files]);
});

test.each([
  [{ runs: 0 }, 'The option runs must be a whole number, 1 or more'],
  [{ devices: ['phone', 'phone'] }, '"phone" is listed twice'],
  [{ check: 'missing.mjs' }, 'There is no file'],
  [{ older: join(ROOT, 'examples', 'starter') }, 'another bundle name'],
  [{ depth: 3 }, 'explore has no option depth'],
])('refuses %j', async (options, message) => {
  await expect(search({ project: appWith(''), ...options })).rejects.toThrow(message);
});
