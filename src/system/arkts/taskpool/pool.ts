import { Signal } from '../../../base/signal.js';
import { clearTimeout, type Timer } from '../../../base/time.js';
import type { Device } from '../../../device/device.js';
import { notifyListener, syncCall } from '../../../platform/calls.js';
import { reportHint } from '../../../platform/platform-error.js';
import { Copier } from './copier.js';
import { taskError } from './errors.js';
import { LongTask, running, stateOf, type Task, type TaskFunction } from './task.js';

/** Throws unless `func` may be a task. The result gives the function as the pool's thread has it. */
export type Locate = (func: TaskFunction) => () => Promise<TaskFunction>;

/** One execution of a task, from its submission to its end. */
export interface Run {
  readonly task: Task;
  readonly result: Promise<unknown>;
  hasStarted: boolean;
  isCanceled: boolean;
  /** Ends the run for its caller. */
  fail(error: Error): void;
}

/** The tasks of one device. They take turns on the app's own thread. */
export class Pool {
  readonly runs = new Set<Run>();
  readonly #ended = new Signal();
  readonly #onStop = new Set<() => void>();

  constructor(private readonly device: Device) {}

  /** Copies the arguments now, and runs the task once `turn` has come and its dependencies are done. */
  submit(task: Task, locate: Locate, turn?: Promise<unknown>): Run {
    const { device } = this;
    const state = stateOf(task);
    const { transferList, cloneList } = state;
    const copier = new Copier(
      (buffer) => transferList?.includes(buffer) ?? !cloneList.includes(buffer),
    );
    const [load, args] = syncCall(
      device,
      () =>
        [
          locate(task.function),
          copier.copyAll(task.arguments ?? [], `The task's argument`),
        ] as const,
    );
    if (copier.metProxy) {
      device.hints.report(
        'task-observed-argument',
        `The task ${task.name} was given observed state or a container such as ArrayList, which a device cannot copy to another thread (10200006). Pass a plain copy.`,
      );
    }
    const tell = (event: keyof typeof state.listeners, ...data: unknown[]): void => {
      const listener = state.listeners[event];
      if (listener) notifyListener(device, `task ${event}`, () => listener(...data));
    };
    const send = (data: unknown[]): void => {
      if (!state.listeners.data)
        throw taskError(
          'no-receiver',
          `Call onReceiveData() on the task ${task.name} before it sends data.`,
        );
      tell('data', ...new Copier().copyAll(data, "sendData()'s argument"));
    };

    let fail!: Run['fail'];
    let end = (): void => undefined;
    const execute = async (): Promise<unknown> => {
      await turn;
      await this.#until(() => [...state.dependencies].every((other) => other.isDone()));
      if (!this.runs.has(run)) return undefined;
      if (!(task instanceof LongTask)) end = this.#begin(`task ${task.name}`);
      const func = (await load()) as (...args: unknown[]) => unknown;
      await device.scheduler.nextTurn();
      if (!this.runs.has(run)) return undefined;
      run.hasStarted = true;
      tell('start');
      const start = this.device.scheduler.steadyClock();
      const current = {
        send,
        get isCanceled() {
          return run.isCanceled;
        },
      };
      const value = await running.run(current, () => func(...args));
      task.totalDuration = task.cpuDuration = Math.round(
        this.device.scheduler.steadyClock() - start,
      );
      if (run.isCanceled) throw canceled(task);
      return new Copier().copyAll([value], "The task's result")[0];
    };
    const outcome = new Promise((resolve, reject) => {
      fail = (error) => (this.runs.delete(run), reject(error));
      execute().then(resolve, reject);
    });
    const finish = (event: 'succeeded' | 'failed', ...data: unknown[]): void => {
      state.isDone = true;
      this.runs.delete(run);
      tell(event, ...data);
      this.#ended.emit();
      // After the listeners, and after the caller has heard.
      this.device.scheduler.setImmediate(end);
    };
    const result = outcome.then(
      (value) => (finish('succeeded'), value),
      (error: unknown) => {
        reportHint(device, error);
        this.#explainFailure(task, copier, error);
        finish('failed', error);
        throw error;
      },
    );
    const run: Run = { task, result, hasStarted: false, isCanceled: false, fail };
    state.isDone = false;
    this.runs.add(run);
    tell('enqueued');
    return run;
  }

  /** A task that has started runs on, and can ask `Task.isCanceled()`. False if there was none. */
  cancel(isMeant: (task: Task) => boolean): boolean {
    const meant = [...this.runs].filter(({ task }) => isMeant(task));
    for (const run of meant) {
      run.isCanceled = true;
      if (!run.hasStarted) run.fail(canceled(run.task));
    }
    return meant.length > 0;
  }

  /** A timer that ends with the device. Returns the function that clears it. */
  after(delayMs: number, action: () => void): () => void {
    const timer: Timer = this.device.scheduler.setTimeout(() => (clear(), action()), delayMs);
    const clear = this.#untilStop(() => clearTimeout(timer));
    return clear;
  }

  /** As the app is gone, nobody hears of the tasks that were left. */
  stop(): void {
    this.runs.clear();
    for (const undo of this.#onStop) undo();
  }

  #begin(label: string): () => void {
    return this.#untilStop(this.device.begin(label));
  }

  #untilStop(undo: () => void): () => void {
    this.#onStop.add(undo);
    return () => (this.#onStop.delete(undo), undo());
  }

  async #until(isMet: () => boolean): Promise<void> {
    while (!isMet()) {
      await new Promise<void>((resolve) => {
        const stop = this.#ended.listen(() => (stop(), resolve()));
      });
    }
  }

  #explainFailure(task: Task, { strippedClasses }: Copier, error: unknown): void {
    if (error instanceof ReferenceError) {
      this.device.hints.report(
        'task-outer-variable',
        `In the task ${task.name}, ${error.message}. A @Concurrent function sees only its arguments, its file's imports and what is @Sendable.`,
      );
    }
    if (strippedClasses.size === 0 || !(error instanceof TypeError)) return;
    this.device.hints.report(
      'task-lost-methods',
      `The task ${task.name} got copies of objects of ${[...strippedClasses].join(', ')}, and a copy has no methods. ` +
        'Mark a class of your own @Sendable. For a store, pass the context and open it inside the task.',
    );
  }
}

function canceled(task: Task): Error {
  return taskError('canceled', `The task ${task.name} was canceled.`);
}
