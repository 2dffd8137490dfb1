import { mkdirSync, writeFileSync } from 'node:fs';
import { basename, dirname } from 'node:path';
import { errorMessage } from '../base/errors.js';
import { printable } from '../base/text.js';
import { explore as search } from '../explore/explore.js';
import type { ExploreOptions } from '../explore/options.js';
import type { Report } from '../explore/report.js';
import { findingInWords, HEADLINES, reportInWords } from '../explore/words.js';
import { counted } from '../scenario/words.js';
import { exit, interrupted } from './process-events.js';
import { junitReport } from './test/junit.js';
import type { Result } from './test/result.js';

export interface ExploreFlags extends Omit<ExploreOptions, 'project' | 'devices'> {
  readonly device?: readonly string[];
  readonly json?: boolean;
  readonly junit?: string;
}

const CLEAR_LINE = '\r\x1b[K';

/** `arkdata explore`. */
export async function explore(project: string | undefined, flags: ExploreFlags): Promise<never> {
  const { device: devices, json, junit, ...options } = flags;
  const interruption = new AbortController();
  void interrupted().then((status) => interruption.abort(status));
  const onProgress: ExploreOptions['onProgress'] = ({ runs, steps, findings }) => {
    const line = `Exploring: ${counted(runs, 'run')}, ${counted(steps, 'step')}, ${counted(findings, 'finding')}. Ctrl-C stops.`;
    if (process.stderr.isTTY)
      process.stderr.write(CLEAR_LINE + line.slice(0, process.stderr.columns - 1));
  };
  const report = await search({
    ...options,
    project,
    devices,
    onProgress,
    signal: interruption.signal,
  }).catch(emptyReport);
  if (process.stderr.isTTY) process.stderr.write(CLEAR_LINE);
  if (json) process.stdout.write(`${JSON.stringify(report, undefined, 2)}\n`);
  if ('isRefusal' in report) process.stderr.write(`arkdata: ${printable(report.notes[0]!)}\n`);
  else if (!json) process.stdout.write(reportInWords(report, project));
  // A search that stored nothing has checked nothing, and must not pass.
  const status = report.findings.length > 0 ? 1 : report.totals.writes > 0 ? 0 : 2;
  if (junit) {
    mkdirSync(dirname(junit), { recursive: true });
    writeFileSync(junit, junitReport(resultsOf(report, project, status), 'arkdata explore'));
  }
  const { aborted } = interruption.signal;
  return exit(aborted && status !== 1 ? Number(interruption.signal.reason) : status);
}

function emptyReport(error: unknown): Report {
  const reached = { screens: 0, controlsUsed: 0, controlsNeverUsed: [], storesWritten: [] };
  const report = {
    totals: { runs: 0, steps: 0, writes: 0 },
    findings: [],
    notes: [errorMessage(error)],
    reached,
  };
  return Object.defineProperty(report, 'isRefusal', {});
}

/** A failed case for each finding. Without any, one case for the search itself. */
function resultsOf(
  { findings, notes }: Report,
  project: string | undefined,
  status: number,
): Result[] {
  const common = { suites: ['explore'], milliseconds: 0 };
  if (findings.length === 0) {
    const name = 'reaches stored data, and finds nothing';
    return [
      {
        ...common,
        name,
        place: undefined,
        status: status === 0 ? 'passed' : 'failed',
        error: notes[0],
      },
    ];
  }
  return findings.map((finding) => ({
    ...{
      ...common,
      name: `${finding.kind}: ${HEADLINES[finding.kind]} (${basename(finding.file)})`,
      place: finding.location,
    },
    status: 'failed',
    error: findingInWords(finding, project),
  }));
}
