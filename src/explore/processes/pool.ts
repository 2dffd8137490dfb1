// The processes of a search, one for each job.
import { type ChildProcess, fork } from 'node:child_process';
import { mkdirSync } from 'node:fs';
import { join } from 'node:path';
import { atExit } from '../../base/at-exit.js';
import { appFrames } from '../../base/call-site.js';
import { readFileIfPresent } from '../../base/files.js';
import { packagePath } from '../../base/package-root.js';
import { makeTempFolder } from '../../base/temp-folder.js';
import type { Step } from '../../scenario/step.js';
import type { Problem } from '../finding.js';
import { unnamedControl } from '../knowledge.js';
import type { Setting } from '../session.js';
import type { Outcome, Task } from '../tasks.js';

export interface Order {
  readonly task: Task;
  /** The processor time that one step may take. */
  readonly limitMs: number;
}

export type Answer =
  { readonly outcome: Outcome; readonly longestMs?: number } | { readonly failure: string };

/** A device ends an app that is busy for six seconds. An app that is known to be quick gets less, until a finding is confirmed. */
const LIMIT_MS = { brief: 400, patient: 6000 };
const HEAP_MB = 512;

/** What a task rejects with once the pool has closed. */
export class Stopped extends Error {}

interface Job {
  readonly task: Task;
  readonly resolve: (outcome: Outcome) => void;
  readonly reject: (error: Error) => void;
}

interface Hand {
  readonly child: ChildProcess;
  readonly closed: Promise<unknown>;
  job?: Job;
}

export class Pool {
  readonly #folder = makeTempFolder('arkdata-explore-');
  readonly #hands = new Set<Hand>();
  readonly #waiting: Job[] = [];
  readonly #forgetExit = atExit(() => this.#hands.forEach(({ child }) => child.kill('SIGKILL')));
  #started = 0;
  /** The slowest step that came to an end. */
  #longestMs: number | undefined;
  #isClosed = false;

  constructor(
    private readonly size: number,
    private readonly timeZone: string | undefined,
  ) {}

  /** Work on a finding goes before the runs that look for more. */
  run(task: Task): Promise<Outcome> {
    return new Promise((resolve, reject) => {
      if (this.#isClosed) return reject(new Stopped());
      const firstRun = task.knowledge ? -1 : this.#waiting.findIndex((job) => job.task.knowledge);
      this.#waiting.splice(firstRun < 0 ? this.#waiting.length : firstRun, 0, {
        task,
        resolve,
        reject,
      });
      this.#dispatch();
    });
  }

  /** Drops the runs that have not started. */
  stopRuns(): void {
    for (const job of this.#waiting.splice(0)) {
      if (job.task.knowledge) job.reject(new Stopped());
      else this.#waiting.push(job);
    }
  }

  async close(): Promise<void> {
    this.#isClosed = true;
    const hands = [...this.#hands];
    for (const job of [...this.#waiting.splice(0), ...hands.map((hand) => hand.job)])
      job?.reject(new Stopped());
    this.#forgetExit();
    await Promise.all(hands.map(({ closed }) => closed));
    this.#folder.remove();
  }

  #dispatch(): void {
    while (this.#waiting.length > 0) {
      const idle = [...this.#hands].find(({ job }) => !job);
      const hand = idle ?? (this.#hands.size < this.size ? this.#start() : undefined);
      if (!hand) return;
      const { task } = (hand.job = this.#waiting.shift()!);
      const brief = LIMIT_MS.brief + 3 * (this.#longestMs ?? Infinity);
      const order: Order = {
        task,
        limitMs: Math.min(task.isPatient ? Infinity : brief, LIMIT_MS.patient),
      };
      // A process that has gone is dealt with when it closes.
      hand.child.send(order, () => undefined);
    }
  }

  #start(): Hand {
    const folder = join(this.#folder.path, String(this.#started++));
    mkdirSync(folder);
    // Whatever a killed process leaves among its temporary files goes with the pool's folder.
    const temporary = {
      TMPDIR: folder,
      TMP: folder,
      TEMP: folder,
      ARKDATA_DIR: join(folder, 'data'),
    };
    const child = fork(packagePath('dist/explore-worker.js'), [folder], {
      execArgv: [`--max-old-space-size=${HEAP_MB}`, '--max-semi-space-size=32'],
      env: { ...process.env, ...temporary, ...(this.timeZone && { TZ: this.timeZone }) },
      serialization: 'advanced',
      stdio: ['ignore', 'ignore', 'pipe', 'ipc'],
    });
    let lastWords = '';
    child.stderr!.on(
      'data',
      (text: Buffer) => (lastWords = (lastWords + text.toString()).slice(-8000)),
    );
    const hand: Hand = {
      child,
      closed: new Promise((resolve) => child.once('exit', resolve).once('error', resolve)),
    };
    const finish = (answer: Answer): void => {
      const { job } = hand;
      hand.job = undefined;
      if ('longestMs' in answer)
        this.#longestMs = Math.max(this.#longestMs ?? 0, answer.longestMs!);
      if ('outcome' in answer) job?.resolve(answer.outcome);
      else job?.reject(new Error(answer.failure));
      this.#dispatch();
    };
    child.on('message', finish);
    child.on('error', (error) => (lastWords = error.message));
    child.once('close', () => {
      this.#hands.delete(hand);
      if (!this.#isClosed) finish(postMortem(folder, lastWords));
    });
    this.#hands.add(hand);
    return hand;
  }
}

/** What a process that died was playing, and why it died. */
function postMortem(folder: string, lastWords: string): Answer {
  const lines =
    readFileIfPresent(join(folder, 'journal'))?.toString().split('\n').slice(0, -1) ?? [];
  if (lines.length === 0)
    return { failure: `The explorer's process ended at its start. ${lastWords}` };
  const [setting, ...notes] = lines.map((line): unknown => JSON.parse(line)) as [
    Setting,
    ...(Step | string)[],
  ];
  const steps = notes.filter((note) => typeof note !== 'string');
  const control = notes.at(-2);
  const controls = new Map(
    typeof control === 'string' ? [[control, { ...unnamedControl(), uses: 1, crashes: 1 }]] : [],
  );
  const stack = readFileIfPresent(join(folder, 'stack'))?.toString();
  const frame = appFrames(stack).find(({ file }) => file !== '<anonymous>');
  const fatal = { kind: 'crash', isFatal: true } as const;
  let problem: Problem | undefined;
  if (stack !== undefined) {
    const came = 'The app never finishes the step: it was still busy after six seconds.';
    const remedy =
      'Give the loop an end that any data reaches. A listener that writes what it hears is such a loop.';
    problem = {
      ...fatal,
      cause: `endless in ${frame?.file}`,
      came,
      location: frame?.place,
      remedy,
    };
  } else if (/out of memory|invalid (size|array length|table size)/i.test(lastWords)) {
    const came = `The app took more than ${HEAP_MB} MB of memory.`;
    problem = {
      ...fatal,
      cause: 'memory',
      came,
      remedy: 'Look for a loop that adds to a list or a string and has no end.',
    };
  }
  const doubts = problem
    ? []
    : [`A run ended without a result. ${lastWords.trim().slice(0, 600)}`.trim()];
  return {
    outcome: {
      problems: problem ? [problem] : [],
      setting,
      steps,
      played: steps.length,
      doubts,
      lesson: { controls },
    },
  };
}
