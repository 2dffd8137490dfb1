import { isCount } from '../../../base/guards.js';
import { parameterError } from '../../../platform/parameter-error.js';
import type * as api from './api.js';
import { taskError } from './errors.js';
import type { Run } from './pool.js';
import type { Task } from './task.js';

type Submit = (task: Task, turn: Promise<void>) => Run;
type RunnerClass = new (...args: unknown[]) => { execute(task: Task): Promise<unknown> };

/** Lets a limited number of tasks run at a time. A `waitingCapacity` of 0 is no limit. */
class RunQueue {
  readonly #waiting = new Map<Run, () => void>();
  #running = 0;

  constructor(
    private readonly submit: Submit,
    private readonly runningCapacity: number,
    private readonly waitingCapacity: number,
  ) {}

  execute(task: Task): Promise<unknown> {
    let start!: () => void;
    const run = this.submit(task, new Promise((resolve) => (start = resolve)));
    this.#waiting.set(run, start);
    this.#proceed();
    const [oldest] = this.#waiting.keys();
    if (this.waitingCapacity > 0 && this.#waiting.size > this.waitingCapacity && oldest) {
      this.#waiting.delete(oldest);
      oldest.fail(
        taskError(
          'discarded',
          `More than ${this.waitingCapacity} tasks were waiting, so the oldest was dropped.`,
        ),
      );
    }
    return run.result.then();
  }

  #proceed(): void {
    for (const [run, start] of this.#waiting) {
      if (this.#running >= this.runningCapacity) return;
      this.#waiting.delete(run);
      this.#running++;
      const leave = (): void => (this.#running--, this.#proceed());
      run.result.then(leave, leave);
      start();
    }
  }
}

export function runnerClasses(submit: Submit): Pick<typeof api, 'SequenceRunner' | 'AsyncRunner'> {
  const runnerOf = (capacities: (args: unknown[]) => [number, number]): RunnerClass => {
    const named = new Map<unknown, RunQueue>();
    return class Runner {
      readonly #queue: RunQueue;

      constructor(...args: unknown[]) {
        const name = typeof args[0] === 'string' ? args.shift() : undefined;
        this.#queue = named.get(name) ?? new RunQueue(submit, ...capacities(args));
        if (name !== undefined) named.set(name, this.#queue);
      }

      execute(task: Task): Promise<unknown> {
        return this.#queue.execute(task);
      }
    };
  };
  return {
    SequenceRunner: runnerOf(() => [1, 0]),
    AsyncRunner: runnerOf(([running, waiting = 0]) => {
      if (isCount(running) && running > 0 && isCount(waiting)) return [running, waiting];
      throw parameterError('AsyncRunner', 'a runningCapacity above 0', running);
    }),
  };
}
