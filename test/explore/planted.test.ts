import { expect, test, vi } from 'vitest';
import { explore, replay } from '../../src/index.js';
import { tempDir } from '../support/temp.js';
import * as board from './apps/board.js';
import * as diary from './apps/diary.js';
import * as ledger from './apps/ledger.js';
import { writeApp } from './apps/project.js';
import { untilFound } from './support.js';

vi.setConfig({ testTimeout: 1_800_000 });

const APPS = { ledger, board, diary };

const variants = Object.entries(APPS).flatMap(([app, { VARIANTS }]) =>
  Object.entries(VARIANTS).map(([variant, kind]) => ({ app, variant, kind })),
);

const isLong = process.env.MODE === 'long';
/** A kind of finding and a kind of data each. The long form searches for all. */
const QUICK = [
  'one-tip-count',
  'one-property',
  'syncs-after-writes',
  'delete-then-put',
  'total-not-refreshed',
];

const write = (app, variant) => writeApp(tempDir(), APPS[app].page(variant));

test.each(variants.filter(({ kind, variant }) => kind && (isLong || QUICK.includes(variant))))(
  '$app, $variant: finds a $kind, which the sound app does not have',
  async ({ app, variant, kind }) => {
    const project = write(app, variant);
    const { findings } = await untilFound({ project }, kind);
    const finding = findings.find((found) => found.kind === kind);
    const isBehindLogIn = variant.includes('log-in');
    expect(finding.steps.length).toBeLessThanOrEqual(isBehindLogIn ? 24 : 7);
    expect(finding.location).toMatch(/Index\.ets:\d+/);
    await expect(replay(finding.file, { project })).rejects.toThrow(kind);
    await replay(finding.file, {
      project: write(app, isBehindLogIn ? 'sound-behind-log-in' : 'sound'),
    });
  },
);

test.each(variants.filter(({ kind }) => !kind))(
  '$app, $variant: finds nothing',
  async ({ app, variant }) => {
    const { findings, totals } = await explore({
      project: write(app, variant),
      runs: isLong ? 2000 : 30,
      jobs: 1,
      out: tempDir(),
    });
    expect(findings).toEqual([]);
    expect(totals.writes).toBeGreaterThan(30);
  },
);

test.each([
  ['cents', 'sound', /shows "\w+ 500"|shows "\w+ 0\.05"|shows "¥/],
  ['new-store', 'sound', /After (the|its) update|does not show/],
])('the version %s beside %s differs', async (newer, older, message) => {
  const options = { project: write('ledger', newer), older: write('ledger', older) };
  const { findings } = await untilFound(options, 'versions-differ');
  expect(findings[0].message).toMatch(message);
  await expect(replay(findings[0].file, { project: options.project })).rejects.toThrow(
    'versions-differ',
  );
  await replay(findings[0].file, { project: write('ledger', 'sound') });
});

test('two versions that agree give nothing', async () => {
  const options = { project: write('ledger', 'sound'), older: write('ledger', 'sound') };
  expect(
    (await explore({ ...options, runs: isLong ? 500 : 12, jobs: 1, out: tempDir() })).findings,
  ).toEqual([]);
});
