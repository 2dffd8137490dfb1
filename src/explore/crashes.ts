// Tells what the app threw from what the emulator made it throw.
import { appFrames } from '../base/call-site.js';
import { isRecord } from '../base/guards.js';
import type { HintId } from '../base/hint-id.js';
import { HostErrors } from '../device/app-errors.js';
import type { Emulator } from '../emulator/emulator.js';
import { summarizeError } from '../loader/describe-error.js';
import { LoadError } from '../project/load-error.js';
import { ExpectationError } from '../scenario/player.js';
import { ScenarioError } from '../scenario/scenario.js';
import type { Problem } from './finding.js';

/** After one of these the app may lack something that a device would have given it. */
const GAPS: readonly HintId[] = [
  'call-skipped',
  'failed-after-skip',
  'inert-value',
  'not-emulated',
  'package-skipped',
];

/** Ends a run. Without a `problem`, the failure may be the emulator's, and the message is a note. */
export class Crash extends Error {
  constructor(
    message: string,
    readonly problem?: Problem,
    /** The same each time that one line throws. */
    override readonly cause: string = problem?.cause ?? message,
  ) {
    super(message);
  }
}

export class Crashes {
  /** These do not end a run, or an app with one could never be explored. */
  readonly atStart: Crash[] = [];
  #thrown: unknown[] = [];
  #gap: string | undefined;
  #lacksInternet = false;

  constructor(emulator: Emulator) {
    const { host } = emulator;
    host.events.listen((event) => {
      if (event.type === 'hint' && GAPS.includes(event.id as HintId)) this.#gap = event.message;
      if (event.type === 'hint' && event.id === 'http-failed') this.#lacksInternet = true;
    });
    const errors = host.service(HostErrors);
    errors.isTakenOver = true;
    errors.thrown.listen(({ error }) => this.#thrown.push(error));
  }

  async atLaunch(action: () => Promise<void>): Promise<void> {
    for (const { message, problem, cause } of await this.#crashesOf(action))
      this.atStart.push(new Crash(message, problem && { ...problem, isAtStart: true }, cause));
  }

  async during(action: () => Promise<void>): Promise<void> {
    this.#gap = undefined;
    const [crash] = await this.#crashesOf(action);
    if (crash) throw crash;
  }

  async #crashesOf(action: () => Promise<void>): Promise<Crash[]> {
    try {
      await action();
    } catch (error) {
      if (error instanceof ScenarioError)
        this.#thrown = this.#thrown.filter((other) => other !== error.cause);
      if (error instanceof ScenarioError || error instanceof ExpectationError) throw error;
      // The emulator's own complaint, such as of work that never ended.
      if (!this.#thrown.includes(error)) return [new Crash(summarizeError(error))];
    }
    const crashes = this.#thrown.splice(0).map((error) => this.#judge(error));
    const isKnown = ({ cause }: Crash): boolean =>
      this.atStart.some((known) => known.cause === cause);
    return crashes.filter((crash) => !isKnown(crash));
  }

  #judge(error: unknown): Crash {
    const summary = summarizeError(error).split('\n').slice(0, 4).join(' ').slice(0, 500);
    if (error instanceof LoadError) return new Crash(`A file of the app did not load: ${summary}`);
    const { stack, hint } = isRecord(error) ? error : ({} as Record<string, unknown>);
    const location = appFrames(stack)[0]?.place;
    const where = location ? ` (at ${location})` : '';
    const gap =
      this.#gap ??
      (typeof hint === 'string' && /not emulated|skipped/.test(hint) ? hint : undefined);
    if (gap)
      return new Crash(
        `The app threw ${summary}${where}, which may be because: ${gap}`,
        undefined,
        location,
      );
    const isOverflow = error instanceof RangeError && /call stack/.test(summary);
    const line = isOverflow
      ? appFrames(stack)
          .map(({ file, line }) => `${file}:${line}`)
          .sort()[0]
      : location;
    return new Crash(`${summary}${where}`, {
      kind: 'crash',
      cause: line ?? summary.replace(/"[^"]*"|\d+/g, '#'),
      came: `The app threw ${summary}`,
      expected: this.#lacksInternet
        ? '(Its HTTP requests had failed, as on a device with no internet.)'
        : undefined,
      location,
      remedy:
        typeof hint === 'string'
          ? hint
          : isOverflow
            ? 'Give the recursion an end.'
            : 'Handle the case. Data can be missing, or change under an open page, when another device or a kill has had a hand in it.',
    });
  }
}
