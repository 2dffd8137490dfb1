// The thread of watchdog.ts.
import { constants } from 'node:os';
import { workerData } from 'node:worker_threads';
import { realScheduler } from '../base/time.js';
import { evaluateOnMainThread, pause, processorMs } from '../base/watch-main-thread.js';
import { STOP_SIGNALS } from './stop-signals.js';

interface SignalHandle {
  onsignal: () => void;
  start(signal: number): void;
  stop(): void;
}

const TICK_MS = 250;
/** Of processor time, so that a pause in a debugger does not count. */
const BUSY_MS = 3000;
/** How long a command that was asked to stop may go without a turn, if it uses no processor. */
const WAITING_MS = 15_000;

const beats = workerData as Int32Array;
let asked: { readonly signal: NodeJS.Signals; readonly handle: SignalHandle } | undefined;

/** `process.on` hears no signal in a thread. Later releases of Node.js lack this other way too. */
function hearSignals(): boolean {
  try {
    process.noDeprecation = true;
    const { Signal } = (
      process as unknown as { binding(name: string): { Signal: new () => SignalHandle } }
    ).binding('signal_wrap');
    for (const signal of STOP_SIGNALS.filter((name) => name in constants.signals)) {
      const handle = new Signal();
      handle.onsignal = () => (asked ??= { signal, handle });
      handle.start(constants.signals[signal]);
    }
    return true;
  } catch {
    return false;
  }
}

/** `process.exit` would wait for this thread's session, so the signal is raised again, unheard. */
async function end({ signal, handle }: NonNullable<typeof asked>): Promise<void> {
  const status = 128 + constants.signals[signal];
  await evaluateOnMainThread(
    `process.removeAllListeners('${signal}'), process.emit('exit', ${status})`,
  );
  handle.stop();
  if (process.platform !== 'win32') process.kill(process.pid, signal);
  await pause(TICK_MS);
  process.kill(process.pid, 'SIGKILL');
}

const hearsSignals = hearSignals();
let [seen, processor, clock, looks] = [-1, 0, 0, 0];
for (;;) {
  await pause(TICK_MS);
  const [beat, now] = [Atomics.load(beats, 0), realScheduler.steadyClock()];
  if (beat !== seen) [seen, processor, clock, looks] = [beat, processorMs(), now, 0];
  const busyMs = processorMs() - processor;
  if (asked && (busyMs > BUSY_MS || now - clock > WAITING_MS)) await end(asked);
  else if (busyMs > BUSY_MS * (looks + 1)) {
    looks++;
    await evaluateOnMainThread(`process.emit('arkdata:busy', ${hearsSignals})`);
  }
}
