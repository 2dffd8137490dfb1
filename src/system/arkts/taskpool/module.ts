import { isCount, isRecord } from '../../../base/guards.js';
import { parameterError } from '../../../platform/parameter-error.js';
import * as api from './api.js';
import { taskError } from './errors.js';
import { type Locate, Pool, type Run } from './pool.js';
import { runnerClasses } from './runners.js';
import { Task, type TaskFunction, TaskGroup } from './task.js';
import { perDevice } from '../../../platform/platform-module.js';
import { upperLayersOf } from '../../upper-layers.js';

export * from './api.js';

/** How the loader finds the app's `@Concurrent` functions. */
export interface TaskFunctions {
  readonly locate: Locate;
  isConcurrent(func: unknown): boolean;
}

type Timed = [milliseconds: number, task: Task, priority?: api.Priority];

export default perDevice((device) => {
  const functions = upperLayersOf(device).taskFunctionsOf(device);
  const pool = device.service(Pool);
  const periodic = new Map<Task, () => void>();

  const submit = (task: unknown, turn?: Promise<unknown>): Run => {
    if (task instanceof Task) return pool.submit(task, functions.locate, turn);
    throw parameterError('taskpool', 'a function, a Task or a TaskGroup', task);
  };

  const submitWith = (task: unknown, options: unknown): Promise<unknown> => {
    const run = submit(task);
    const timeout = isRecord(options) ? options.timeout : undefined;
    if (!isCount(timeout) || timeout === 0) return run.result;
    const hint = `The task ${run.task.name} took more than its timeout of ${timeout} ms.`;
    return run.result.finally(pool.after(timeout, () => run.fail(taskError('timed-out', hint))));
  };

  const execute = (work: unknown, ...args: unknown[]): Promise<unknown> => {
    if (typeof work === 'function') return submit(new Task(work as TaskFunction, ...args)).result;
    if (work instanceof TaskGroup)
      return Promise.all(work.tasks.map((task) => submitWith(task, args[0])));
    return submitWith(work, args[0]);
  };

  const checkTime = (call: string, time: unknown): void => {
    if (typeof time !== 'number') throw parameterError(call, 'a time in milliseconds', time);
    if (time < 0)
      throw taskError('negative-time', `${call}() takes a time of 0 ms or more, not ${time}.`);
  };

  return {
    ...runnerClasses(submit),
    execute,

    executeDelayed(...[delayTime, task]: Timed): Promise<unknown> {
      checkTime('executeDelayed', delayTime);
      let due!: () => void;
      const { result } = submit(task, new Promise<void>((resolve) => (due = resolve)));
      return result.finally(pool.after(delayTime, due));
    },

    executePeriodically(...[period, task]: Timed): void {
      checkTime('executePeriodically', period);
      functions.locate(task.function);
      const schedule = (): void => {
        const tick = (): void => {
          schedule();
          // Its `onExecutionFailed` listener hears of a failure.
          submit(task).result.catch(() => undefined);
        };
        periodic.set(task, pool.after(period, tick));
      };
      schedule();
    },

    cancel(target: Task | TaskGroup | number): void {
      const isMeant = (task: Task): boolean =>
        target instanceof TaskGroup
          ? target.tasks.includes(task)
          : target === task || target === task.taskId;
      const repeating = [...periodic].filter(([task]) => isMeant(task));
      for (const [task, stop] of repeating) {
        stop();
        periodic.delete(task);
      }
      if (pool.cancel(isMeant) || repeating.length > 0) return;
      throw taskError(
        target instanceof TaskGroup ? 'group-not-running' : 'not-running',
        'The task has ended already, or was never executed. Ask isDone() first.',
      );
    },

    terminateTask: (longTask: Task): void => void pool.cancel((task) => task === longTask),
    isConcurrent: (func: TaskFunction) => functions.isConcurrent(func),
    getTask: (id: number, name?: string) =>
      [...pool.runs].find(({ task }) => task.taskId === id && task.name === (name ?? task.name))
        ?.task,

    getTaskPoolInfo(): api.TaskPoolInfo {
      const { WAITING, RUNNING, CANCELED } = api.State;
      const taskInfos = [...pool.runs].map(
        ({ task: { taskId, name }, hasStarted, isCanceled }) => ({
          taskId,
          name,
          state: isCanceled ? CANCELED : hasStarted ? RUNNING : WAITING,
        }),
      );
      const taskIds = taskInfos
        .filter(({ state }) => state !== WAITING)
        .map(({ taskId }) => taskId);
      return { taskInfos, threadInfos: [{ tid: process.pid, taskIds }] };
    },
  };
});
