import type { Task, TaskGroup } from './task.js';

export { GenericsTask, LongTask, Task, TaskGroup } from './task.js';

/** Accepted, and without effect: tasks start in the order in which they were submitted. */
export enum Priority {
  HIGH,
  MEDIUM,
  LOW,
  IDLE,
}

export enum State {
  WAITING = 1,
  RUNNING,
  CANCELED,
}

export interface Configs {
  priority?: Priority;
  /** In milliseconds. */
  timeout?: number;
}

export interface TaskInfo {
  taskId: number;
  name: string;
  state: State;
}

export interface TaskPoolInfo {
  threadInfos: { tid: number; taskIds?: number[] }[];
  taskInfos: TaskInfo[];
}

/** Runs tasks one after another. Runners with one name share their queue. */
export declare class SequenceRunner {
  constructor(priority?: Priority);
  constructor(name: string, priority?: Priority);
  execute(task: Task): Promise<unknown>;
}

/** Runs at most `runningCapacity` tasks at a time, and drops the oldest beyond `waitingCapacity`. */
export declare class AsyncRunner {
  constructor(runningCapacity: number, waitingCapacity?: number);
  constructor(name: string, runningCapacity: number, waitingCapacity?: number);
  execute(task: Task, priority?: Priority): Promise<unknown>;
}

export declare function execute<A extends unknown[], R>(
  func: (...args: A) => R | Promise<R>,
  ...args: A
): Promise<R>;
export declare function execute(task: Task, options?: Priority | Configs): Promise<unknown>;
export declare function execute(group: TaskGroup, options?: Priority | Configs): Promise<unknown[]>;
