import { errorMessage } from '../base/errors.js';
import { printable } from '../base/text.js';
import { type ReplayOptions, scenarioFrom } from '../explore/options.js';
import { replayOutcome } from '../explore/replay.js';
import { problemInWords, stepsInWords } from '../explore/words.js';
import { exit, interrupted } from './process-events.js';

export interface ReplayFlags extends Omit<ReplayOptions, 'project'> {
  readonly inspect?: boolean;
  readonly port?: number;
}

const print = (lines: readonly string[]): void =>
  void process.stdout.write(lines.map((line) => `${printable(line)}\n`).join(''));

/** `arkdata replay`. */
export async function replay(
  file: string,
  project: string | undefined,
  { inspect, port, ...flags }: ReplayFlags,
): Promise<never> {
  const options = { ...flags, project };
  try {
    const scenario = scenarioFrom(file);
    if (inspect) {
      const { replayInspected } = await import('./replay-inspect.js');
      return await exit(await replayInspected(file, scenario, options, port));
    }
    void interrupted().then(exit);
    const { steps, screens = [], problems, refusal } = await replayOutcome(scenario, options);
    print(
      stepsInWords(steps).flatMap((line, index) => [
        line,
        ...(screens[index] ?? []).map((screen) => `      ${screen}`),
      ]),
    );
    if (refusal && problems.length === 0) {
      process.stderr.write(`arkdata: ${printable(refusal.message)}\n`);
      return await exit(refusal.isExpectation ? 1 : 2);
    }
    const passed = scenario.finding
      ? `The finding (${scenario.finding.kind}) did not recur.`
      : 'Every step was played.';
    print(['', ...(problems.length > 0 ? problems.map(problemInWords) : [passed])]);
    return await exit(problems.length > 0 ? 1 : 0);
  } catch (error) {
    process.stderr.write(`arkdata: ${printable(errorMessage(error))}\n`);
    return exit(2);
  }
}
