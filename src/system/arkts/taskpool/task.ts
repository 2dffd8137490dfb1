import { AsyncLocalStorage } from 'node:async_hooks';
import { parameterError } from '../../../platform/parameter-error.js';
import { taskError } from './errors.js';

export type TaskFunction = (...args: never[]) => unknown;

/** What a running task can ask of its pool. */
export interface Running {
  readonly isCanceled: boolean;
  send(args: unknown[]): void;
}

/** What the pool knows of a task beyond its public members. */
export interface TaskState {
  readonly dependencies: Set<Task>;
  readonly listeners: Partial<
    Record<'data' | 'enqueued' | 'start' | 'failed' | 'succeeded', (...args: unknown[]) => unknown>
  >;
  transferList?: ArrayBuffer[];
  cloneList: unknown[];
  isDone: boolean;
}

/** It costs nothing until a task first runs. */
export const running = new AsyncLocalStorage<Running>();

let lastId = 0;

export let stateOf: (task: Task) => TaskState;

/** A call of a `@Concurrent` function, to be run by the pool. */
export class Task {
  function: TaskFunction;
  arguments?: unknown[];
  name: string;
  taskId = ++lastId;
  /** In milliseconds. All of it counts as processor time. */
  totalDuration = 0;
  cpuDuration = 0;
  ioDuration = 0;
  readonly #state: TaskState = {
    dependencies: new Set(),
    listeners: {},
    cloneList: [],
    isDone: false,
  };

  static {
    stateOf = (task) => task.#state;
  }

  constructor(func: TaskFunction, ...args: unknown[]);
  constructor(name: string, func: TaskFunction, ...args: unknown[]);
  constructor(...given: unknown[]) {
    const name = typeof given[0] === 'string' ? (given.shift() as string) : undefined;
    const [func, ...args] = given;
    if (typeof func !== 'function') throw parameterError('A task', 'a function', func);
    this.function = func as TaskFunction;
    this.arguments = args;
    this.name = name ?? func.name;
  }

  /** Within a task: whether it was canceled while it ran. */
  static isCanceled(): boolean {
    return running.getStore()?.isCanceled ?? false;
  }

  /** Within a task: calls its `onReceiveData` listener with copies. */
  static sendData(...args: unknown[]): void {
    const current = running.getStore();
    if (!current) throw taskError('outside-task', 'sendData() works only inside a running task.');
    current.send(args);
  }

  /** Only these buffers are taken from the caller. By default all are. */
  setTransferList(transfer: ArrayBuffer[] = []): void {
    this.#state.transferList = [...transfer];
  }

  /** These buffers are copied. A sendable object in the list is still shared here. */
  setCloneList(cloneList: unknown[]): void {
    this.#state.cloneList = [...cloneList];
  }

  addDependency(...tasks: Task[]): void {
    const reaches = (task: Task): boolean =>
      task === this || [...task.#state.dependencies].some(reaches);
    if (tasks.some(reaches))
      throw taskError('circular', `The task ${this.name} would wait for itself.`);
    for (const task of tasks) this.#state.dependencies.add(task);
  }

  removeDependency(...tasks: Task[]): void {
    for (const task of tasks) this.#state.dependencies.delete(task);
  }

  onReceiveData(callback?: TaskFunction): void {
    this.#state.listeners.data = callback as (...args: unknown[]) => unknown;
  }

  onEnqueued(callback: () => void): void {
    this.#state.listeners.enqueued = callback;
  }

  onStartExecution(callback: () => void): void {
    this.#state.listeners.start = callback;
  }

  onExecutionFailed(callback: (error: Error) => void): void {
    this.#state.listeners.failed = callback as (error: unknown) => void;
  }

  onExecutionSucceeded(callback: () => void): void {
    this.#state.listeners.succeeded = callback;
  }

  isDone(): boolean {
    return this.#state.isDone;
  }
}

/** A task that may never end. `settled()` does not wait for it. */
export class LongTask extends Task {}

export class GenericsTask<A extends unknown[], R> extends Task {
  declare function: (...args: never[]) => R | Promise<R>;
  declare arguments?: A;
}

/** Tasks whose results come together, in the order in which they were added. */
export class TaskGroup {
  /** @internal */
  readonly tasks: Task[] = [];

  constructor(public name = '') {}

  addTask(task: Task | TaskFunction, ...args: unknown[]): void {
    this.tasks.push(task instanceof Task ? task : new Task(task, ...args));
  }
}
