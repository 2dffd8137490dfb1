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

export async function examineTrace(bench: Bench, task: Task, trace: Trace): Promise<Problem[]> {
  const inquiry = new Inquiry(bench, task.setting, trace, task.isPatient === true);
  const problems: Problem[] = [];
  for (const [kind, check] of CHECKS) {
    const problem = (task.only ?? kind) === kind && (await check(inquiry));
    if (problem) problems.push(problem);
  }
  return problems;
}
