import type { Check } from '../checks/own-check.js';
import type { Pool } from './pool.js';
import { Bench } from '../bench.js';
import { type Outcome, perform, type Task } from '../tasks.js';

/**
 * A check that is a function cannot go to another process. So each run is played again here for it,
 * once the pool has shown that the run comes to an end.
 */
export function withOwnCheck(
  pool: Pool,
  check: Check | undefined,
): (task: Task) => Promise<Outcome> {
  return async (task) => {
    const outcome = await pool.run(task);
    const hasFailed = outcome.refusal ?? outcome.problems.some(({ kind }) => kind === 'crash');
    if (!check || hasFailed || outcome.doubts.length > 0 || (task.only ?? 'check') !== 'check')
      return outcome;
    const { setting, isPatient } = task;
    const own = await perform(
      new Bench(),
      { setting, steps: outcome.steps, only: 'check', isPatient },
      check,
    );
    return {
      ...outcome,
      problems: [...outcome.problems, ...own.problems],
      played: outcome.played + own.played,
    };
  };
}
