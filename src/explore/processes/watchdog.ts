// A thread beside the app. If the app never gives control back, it finds the line and ends the process.
import { writeFileSync } from 'node:fs';
import { Session } from 'node:inspector';
import { workerData } from 'node:worker_threads';
import { realScheduler } from '../../base/time.js';

export interface WatchdogData {
  /** The count of beats, then the limit in milliseconds of processor time, which is 0 between tasks. */
  readonly shared: Int32Array;
  /** Gets the stack of the main thread. */
  readonly stackFile: string;
}

const TICK_MS = 100;
/** For a process that waits for something real, and uses no processor. */
const WAITING_MS = 60_000;
/** Reading and compiling a large project is the emulator's own work. */
const OWN_WORK_MS = 45_000;
const STACK = '(Error.stackTraceLimit = 40, new Error().stack)';

const { shared, stackFile } = workerData as WatchdogData;

function processorMs(): number {
  const { user, system } = process.cpuUsage();
  return (user + system) / 1000;
}

const pause = (ms: number): Promise<void> =>
  new Promise((resolve) => realScheduler.setTimeout(resolve, ms));

/** The inspector interrupts even a loop that calls nothing. */
async function stackOfMainThread(): Promise<string> {
  const session = new Session();
  session.connectToMainThread();
  const answer = new Promise<string>((resolve) =>
    session.post('Runtime.evaluate', { expression: STACK }, (_, reply) =>
      resolve(String(reply?.result.value)),
    ),
  );
  const stack = await Promise.race([answer, pause(2000)]);
  session.disconnect();
  return stack ?? '';
}

let beats = -1;
let since = { processor: 0, clock: 0 };
for (;;) {
  await pause(TICK_MS);
  const limit = Atomics.load(shared, 1);
  const now = { processor: processorMs(), clock: realScheduler.steadyClock() };
  if (limit === 0 || beats !== Atomics.load(shared, 0))
    [beats, since] = [Atomics.load(shared, 0), now];
  const used = now.processor - since.processor;
  const isOverdue = used > OWN_WORK_MS || (used < limit && now.clock - since.clock > WAITING_MS);
  if (used <= limit && !isOverdue) continue;
  const stack = await stackOfMainThread();
  const isInApp = /\.(ets|ts|js):\d+:\d+/.test(
    stack.replace(/^.*(file:|node:|node_modules|\.cjs).*$/gm, ''),
  );
  if (beats !== Atomics.load(shared, 0) || (!isInApp && !isOverdue)) continue;
  writeFileSync(stackFile, stack);
  process.kill(process.pid, 'SIGKILL');
}
