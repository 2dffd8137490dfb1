// `explore`: searches an app for bugs, and writes a scenario for each.
import { createHash } from 'node:crypto';
import { availableParallelism } from 'node:os';
import { join } from 'node:path';
import { clearTimeout, realScheduler } from '../base/time.js';
import { readProject } from '../project/read-project.js';
import { ScenarioError, writeScenario } from '../scenario/scenario.js';
import { messageOf } from './finding.js';
import { type ExploreOptions, readOptions } from './options.js';
import { Pool } from './processes/pool.js';
import type { Finding, Report } from './report.js';
import { type Case, Search } from './search.js';
import { withOwnCheck } from './processes/with-own-check.js';

const DEFAULT_SECONDS = 30;
/** Once the time is up, the findings that are being shrunk get this much more. */
const GRACE_MS = 20_000;
const PROGRESS_MS = 250;

export async function explore(options: ExploreOptions): Promise<Report> {
  const { setting, preparation, out, check } = readOptions(options);
  const { runs = Infinity, jobs = availableParallelism(), signal, onProgress } = options;
  const seconds = options.time ?? (options.runs === undefined ? DEFAULT_SECONDS : undefined);
  const project = readProject(setting.project);
  if (setting.older !== undefined && readProject(setting.older).bundleName !== project.bundleName)
    throw new TypeError(
      'The older project has another bundle name, so it is not a version of this app.',
    );

  const pool = new Pool(jobs, setting.timeZone);
  const search = new Search(setting, preparation, withOwnCheck(pool, check));
  const stop = (): void => {
    search.end();
    void pool.close();
  };
  const endRuns = (): void => {
    search.end();
    pool.stopRuns();
  };
  const after = (ms: number, action: () => void): ReturnType<typeof realScheduler.setTimeout> =>
    realScheduler.setTimeout(action, ms);
  const progress = after(PROGRESS_MS, () => {
    onProgress?.({ ...search.totals, findings: search.cases.length });
    progress.refresh();
  });
  const timers =
    seconds === undefined
      ? []
      : [after(seconds * 1000, endRuns), after(seconds * 1000 + GRACE_MS, stop)];
  signal?.addEventListener('abort', stop);
  try {
    if (preparation.length > 0) {
      const { refusal } = await pool.run({
        setting,
        steps: preparation,
        only: 'none',
        isPatient: true,
      });
      if (refusal)
        throw new ScenarioError(`The scenario to start from does not play. ${refusal.message}`);
    }
    if (!signal?.aborted) await search.run(runs);
  } catch (error) {
    if (!signal?.aborted) throw error;
  } finally {
    signal?.removeEventListener('abort', stop);
    for (const timer of [progress, ...timers]) clearTimeout(timer);
    await pool.close();
  }

  const { totals, knowledge, reach } = search;
  const notes = reach.notes(knowledge, project, setting.devices.length);
  if (knowledge.screens.size === 0)
    notes.unshift('The app showed no page, so there was nothing to explore.');
  else if (totals.writes === 0)
    notes.unshift(
      'No step stored anything, so nothing could be checked. If the app needs a log-in or a stand-in, give it with --from or --setup.',
    );
  else if (knowledge.writes.size === 0)
    notes.unshift(
      'The app stored data by itself, but no tap or text ever stored any, so little was checked.',
    );
  const findings = search.cases.map((found) => saveFinding(found, out));
  return { totals, findings, notes, reached: reach.reached(knowledge) };
}

function saveFinding(
  { setting: { project, ...setting }, steps, problem }: Case,
  out: string,
): Finding {
  const { kind, cause, location, writtenAt, store, key, remedy } = problem;
  const message = messageOf(problem);
  // The same bug gets the same name in every search, and on every machine.
  const portable = cause.replace(project, '').replaceAll('\\', '/');
  const file = join(
    out,
    `${kind}-${createHash('sha256').update(portable).digest('hex').slice(0, 6)}.json`,
  );
  writeScenario(file, { ...setting, finding: { kind, message }, steps: [...steps] });
  return { kind, message, location, writtenAt, store, key, remedy, file, steps };
}
