// What the inspector's page gets of the explorer.
import { fork } from 'node:child_process';
import { atExit } from '../base/at-exit.js';
import { errorMessage } from '../base/errors.js';
import { packagePath } from '../base/package-root.js';
import type { ReplayOptions } from '../explore/options.js';
import { replayOutcome } from '../explore/replay.js';
import { problemInWords } from '../explore/words.js';
import type { Verdict } from '../inspector/scenario-protocol.js';
import type { Scenario } from '../scenario/scenario.js';

export { explore } from '../explore/explore.js';

let endLastShown: (() => void) | undefined;

/** As `arkdata replay` would end. */
export async function verdictOn(scenario: Scenario, options: ReplayOptions): Promise<Verdict> {
  try {
    const { problems, refusal } = await replayOutcome(scenario, options);
    const text = problems.map(problemInWords).join('\n') || refusal?.message;
    return { status: text ? 'failed' : 'passed', text };
  } catch (error) {
    return { status: 'failed', text: errorMessage(error) };
  }
}

/** In another process, as a scenario has its own time zone and its app may hang. Gives the address. */
export function showScenario(file: string, project: string): Promise<string> {
  endLastShown?.();
  const child = fork(packagePath('dist/cli.js'), ['replay', file, project, '--inspect'], {
    execArgv: [],
    stdio: ['ignore', 'pipe', 'pipe', 'ipc'],
  });
  endLastShown = atExit(() => child.kill());
  return new Promise((resolve, reject) => {
    let complaint = '';
    child.stderr!.setEncoding('utf8').on('data', (text: string) => (complaint = text));
    child.stdout!.resume();
    child.once('message', (url) => resolve(url as string)).on('error', reject);
    child.once('close', () => reject(new Error(`The replay ended. ${complaint}`.trim())));
  });
}
