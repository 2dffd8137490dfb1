// A thread beside the app. If the app never gives control back, it finds the line and ends the process.
import { writeFileSync } from 'node:fs';
import { workerData } from 'node:worker_threads';
import { realScheduler } from '../../base/time.js';
import { evaluateOnMainThread, pause, processorMs } from '../../base/watch-main-thread.js';
import { BEATS, LIMIT, LONGEST } from './slots.js';

export interface WatchdogData {
  /** See `slots.ts`. */
  readonly shared: Int32Array;
  /** Gets the stack of the main thread. */
  readonly stackFile: string;
}

const TICK_MS = 100;
const UNWATCHED_MS = 300;
/** For a process that waits for something real, and uses no processor. */
const WAITING_MS = 60_000;
/** Reading and compiling a large project is the emulator's own work. */
const OWN_WORK_MS = 45_000;
const STACK = '(Error.stackTraceLimit = 40, new Error().stack)';

const { shared, stackFile } = workerData as WatchdogData;

/** A loop of promises is interrupted between two of them, where it has no frame. */
const isBetweenPromises = (stack: string): boolean =>
  stack !== '' && !/^\s+at (?!<anonymous>|.*(node:internal|runMicrotasks))/m.test(stack);

/** Compiling a page, and loading a package, may be called from the app but are not its doing. */
function isTheApps(stack: string): boolean {
  if (isBetweenPromises(stack)) return true;
  if (/ets-parser|acorn|esbuild|node:internal.modules/.test(stack)) return false;
  return /\.(ets|ts|js):\d+:\d+/.test(
    stack.replace(/^.*(file:|node:|node_modules|\.cjs).*$/gm, ''),
  );
}

const parent = process.ppid;
let beats = -1;
let beatAt = { processor: 0, clock: 0 };
let lastProcessorMs = 0;
/** The processor time since the last beat that was seen to be the app's. */
let appMs = 0;
for (;;) {
  await pause(TICK_MS);
  // An app that never ends would outlive a search that was killed.
  if (process.ppid !== parent) process.kill(process.pid, 'SIGKILL');
  const limit = Atomics.load(shared, LIMIT);
  const now = { processor: processorMs(), clock: realScheduler.steadyClock() };
  const tickMs = now.processor - lastProcessorMs;
  lastProcessorMs = now.processor;
  if (limit === 0 || beats !== Atomics.load(shared, BEATS)) {
    Atomics.store(shared, LONGEST, Math.max(Atomics.load(shared, LONGEST), appMs));
    [beats, beatAt, appMs] = [Atomics.load(shared, BEATS), now, 0];
  }
  const used = now.processor - beatAt.processor;
  const isOverdue = used > OWN_WORK_MS || (used < limit && now.clock - beatAt.clock > WAITING_MS);
  if (used < UNWATCHED_MS && !isOverdue) continue;
  const stack = await evaluateOnMainThread(STACK);
  if (isTheApps(stack)) appMs += tickMs;
  const isEndless = appMs > limit && isTheApps(stack);
  if (beats !== Atomics.load(shared, BEATS) || (!isEndless && !isOverdue)) continue;
  if (isEndless)
    writeFileSync(
      stackFile,
      isBetweenPromises(stack) ? await evaluateOnMainThread(STACK, true) : stack,
    );
  process.kill(process.pid, 'SIGKILL');
}
