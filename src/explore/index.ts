// The explorer's part of the package's root. Its code loads on first use.
import type { ScenarioFile } from '../scenario/scenario.js';
import type { ExploreOptions, ReplayOptions } from './options.js';
import type { Report } from './report.js';

export type { Check } from './checks/own-check.js';
export type { ExploreOptions, ReplayOptions } from './options.js';
export type { Reached } from './reach.js';
export type { Finding, Report, Totals } from './report.js';

/**
 * Searches an app for sync bugs, as `arkdata explore` does.
 *
 * @example
 * ```js
 * const { findings } = await explore({ project: 'MyApp', runs: 500 });
 * ```
 */
export async function explore(options: ExploreOptions = {}): Promise<Report> {
  return (await import('./explore.js')).explore(options);
}

/**
 * Plays a scenario on simulated devices.
 *
 * @throws If an `expect` fails, the app throws, the scenario's finding recurs or a step cannot be played.
 * @example
 * ```js
 * test('two chores added apart both stay', () => replay('tests/lost-update.json', { project: '.' }));
 * ```
 */
export async function replay(
  scenario: string | URL | ScenarioFile,
  options: ReplayOptions = {},
): Promise<void> {
  return (await import('./replay.js')).replay(scenario, options);
}
