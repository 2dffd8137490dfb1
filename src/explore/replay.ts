// `replay`: plays a scenario, and makes the check that once failed on it.
import { checkOptions } from '../emulator/option-rules.js';
import { ExpectationError } from '../scenario/player.js';
import { type Scenario, ScenarioError, type ScenarioFile } from '../scenario/scenario.js';
import type { Problem } from './finding.js';
import { REPLAY_RULES, type ReplayOptions, scenarioFrom, settingOf } from './options.js';
import { Pool } from './processes/pool.js';
import type { Outcome } from './tasks.js';
import { withOwnCheck } from './processes/with-own-check.js';
import { problemInWords } from './words.js';

/** In a process of its own, as the app may never end. Only what stops the scenario is a problem. */
export async function replayOutcome(scenario: Scenario, options: ReplayOptions): Promise<Outcome> {
  checkOptions('replay', REPLAY_RULES, options);
  const { setting, check } = settingOf(scenario, options);
  const hasCheck = check !== undefined || setting.check !== undefined;
  const only = scenario.finding?.kind ?? (hasCheck ? 'check' : 'none');
  if (only === 'check' && !hasCheck)
    throw new ScenarioError('This finding is of a check of your own. Give that check again.');
  const pool = new Pool(1, setting.timeZone);
  try {
    const outcome = await withOwnCheck(
      pool,
      check,
    )({ setting, steps: scenario.steps, only, isPatient: true, showsScreens: true });
    // An error at every launch is a finding of its own, and must not hide that this one is mended.
    const counts = ({ isAtStart }: Problem): boolean =>
      !isAtStart ||
      !scenario.finding ||
      (only === 'crash' && scenario.steps.length === (scenario.preparation ?? 0));
    const problems = outcome.problems.filter(counts);
    if (problems.length > 0 || outcome.refusal || outcome.isWhole) return { ...outcome, problems };
    return {
      ...outcome,
      problems,
      refusal: {
        isExpectation: false,
        message: outcome.doubts.at(-1) ?? 'The run did not get to its end.',
      },
    };
  } finally {
    await pool.close();
  }
}

export async function replay(
  scenario: string | URL | ScenarioFile,
  options: ReplayOptions,
): Promise<void> {
  const { problems, refusal } = await replayOutcome(scenarioFrom(scenario), options);
  if (problems[0]) throw new ExpectationError(problemInWords(problems[0]));
  if (refusal)
    throw new (refusal.isExpectation ? ExpectationError : ScenarioError)(refusal.message);
}
