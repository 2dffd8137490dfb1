// Makes every check on one run. None knows what the app should do: each compares it with itself.
import type { FindingKind } from '../../scenario/scenario.js';
import type { Problem } from '../finding.js';
import type { Bench } from '../bench.js';
import type { Task } from '../tasks.js';
import type { Trace } from '../trace.js';
import { Inquiry } from './inquiry.js';
import { lostUpdate } from './lost-update.js';
import { notSaved } from './not-saved.js';
import { notSynced } from './not-synced.js';
import { staleScreen } from './stale-screen.js';
import { versionsDiffer } from './versions-differ.js';

const CHECKS: [FindingKind, (inquiry: Inquiry) => Promise<Problem | undefined>][] = [
  ['lost-update', lostUpdate],
  ['not-synced', notSynced],
  ['not-saved', notSaved],
  ['stale-screen', staleScreen],
  ['versions-differ', versionsDiffer],
];

/** Notes in `restless` the lines that looked stale and were not. */
export async function examineTrace(
  bench: Bench,
  task: Task,
  trace: Trace,
  restless = new Map<string, number>(),
): Promise<Problem[]> {
  // A clock looks stale in every run, and each look costs a comparison. One run in eight still takes it.
  const isSpared = (place: string): boolean =>
    (task.knowledge?.restless.get(place) ?? 0) >= 8 && task.setting.seed! % 8 !== 0;
  const inquiry = new Inquiry(bench, task.setting, trace, task.isPatient === true, {
    isSpared,
    note: (place) => restless.set(place, 1),
  });
  const problems: Problem[] = [];
  for (const [kind, check] of CHECKS) {
    const problem = (task.only ?? kind) === kind && (await check(inquiry));
    if (problem) problems.push(problem);
  }
  return problems;
}
