// The work that the search hands to its processes.
import { pathToFileURL } from 'node:url';
import { ExpectationError } from '../scenario/player.js';
import { type FindingKind, ScenarioError } from '../scenario/scenario.js';
import type { Step } from '../scenario/step.js';
import { stepInWords } from '../scenario/words.js';
import { examineTrace } from './checks/examine.js';
import { type Check, runOwnCheck } from './checks/own-check.js';
import { Crash } from './crashes.js';
import type { Problem } from './finding.js';
import type { Knowledge, Lesson } from './knowledge.js';
import { type Bench } from './bench.js';
import { QUIET_MS, type Session, type Setting } from './session.js';
import type { Trace } from './trace.js';
import { Walker } from './walk/walker.js';

const MAX_SCREEN_LINE = 300;

export interface Task {
  readonly setting: Setting;
  readonly steps: readonly Step[];
  /** With this, the steps are only the start, and the run makes up the rest. */
  readonly knowledge?: Knowledge;
  /** The one check to make, or none. */
  readonly only?: FindingKind | 'none';
  /** Waits long for the app's timers, and rules out chance. */
  readonly isPatient?: boolean;
  readonly showsScreens?: boolean;
}

export interface Outcome {
  readonly problems: readonly Problem[];
  /** As far as they were played, with the one that failed. */
  readonly steps: readonly Step[];
  /** Every step played for it, in comparisons too. */
  readonly played: number;
  /** Why the steps could not be played, or an `expect` failed. */
  readonly refusal?: { readonly isExpectation: boolean; readonly message: string };
  /** Failures that prove nothing about the app. */
  readonly doubts: readonly string[];
  readonly lesson?: Partial<Lesson>;
  /** Whether every step was played. */
  readonly isWhole?: boolean;
  /** After each step, a line for each screen that changed. */
  readonly screens?: readonly (readonly string[])[];
  /** The setting under which the problems arose, if it is not the task's. */
  readonly setting?: Setting;
}

export async function perform(bench: Bench, task: Task, check?: Check): Promise<Outcome> {
  const { setting, knowledge, only } = task;
  const before = bench.steps;
  let steps: Step[] = [];
  const crashes: Crash[] = [];
  let refusal: Outcome['refusal'];
  const screens: string[][] = [];
  let isWhole = false;
  let walker: Walker | undefined;
  const quietMs = task.isPatient ? QUIET_MS.patient : QUIET_MS.brief;

  const run = async (session: Session): Promise<Trace | undefined> => {
    crashes.push(...session.crashes.atStart);
    const changedScreens = screenChangesOf(session);
    try {
      for (const step of task.steps) {
        steps.push(step);
        await session.play(step);
        if (task.showsScreens) screens.push(changedScreens());
      }
      isWhole =
        !session.crashes.atStart.some(({ problem }) => !problem) ||
        session.names.some((name) => !session.look(name).isEmpty);
      if (knowledge) await (walker = new Walker(session, knowledge, steps)).walk();
      if (only !== 'none' && only !== 'check' && only !== 'crash')
        return await session.conclude(quietMs);
    } catch (error) {
      if (error instanceof Crash) {
        isWhole = false;
        steps = session.played;
        return void crashes.push(error);
      }
      if (!(error instanceof ScenarioError || error instanceof ExpectationError)) throw error;
      const step = `Step ${steps.length} (${stepInWords(steps.at(-1)!)})`;
      const isExpectation = error instanceof ExpectationError;
      refusal = {
        isExpectation,
        message: `${step} ${isExpectation ? 'failed' : 'cannot be played'}: ${error.message}`,
      };
    }
  };

  const trace = await bench.session(setting, run);
  const lesson = walker?.lesson();
  const problems = crashes.flatMap(({ problem }) => problem ?? []);
  if (trace) problems.push(...(await examineTrace(bench, task, trace, lesson?.restless)));
  if ((trace && !only) || (only === 'check' && !refusal)) {
    check ??= setting.check === undefined ? undefined : await importCheck(setting.check);
    const problem = check && (await runOwnCheck(bench, setting, steps, quietMs, check));
    if (problem) problems.push(problem);
  }
  const doubts = crashes.flatMap(({ problem, message }) => (problem ? [] : message));
  return {
    problems,
    steps,
    played: bench.steps - before,
    refusal,
    doubts,
    isWhole,
    screens,
    lesson,
  };
}

function screenChangesOf(session: Session): () => string[] {
  const lineOf = (name: string): string => {
    const text = session.look(name).allText.replaceAll('\n', ' | ') || '(no page)';
    return `${name}: ${text.length > MAX_SCREEN_LINE ? `${text.slice(0, MAX_SCREEN_LINE)}…` : text}`;
  };
  let before: string[] = [];
  return () => {
    const earlier = before;
    before = session.names.map(lineOf);
    return before.filter((line) => !earlier.includes(line));
  };
}

async function importCheck(file: string): Promise<Check> {
  const exports = (await import(pathToFileURL(file).href)) as {
    default?: unknown;
    check?: unknown;
  };
  const check = exports.default ?? exports.check;
  if (typeof check === 'function') return check as Check;
  throw new TypeError(`${file} must export a function as its default. It is given the devices.`);
}
