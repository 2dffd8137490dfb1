// An app shares its thread with the command, so one that loops for ever must be watched from another.
import { isAbsolute } from 'node:path';
import { Worker } from 'node:worker_threads';
import { appFrames } from '../base/call-site.js';
import { packagePath } from '../base/package-root.js';
import { printable } from '../base/text.js';
import { realScheduler } from '../base/time.js';
import type { Emulator } from '../emulator/emulator.js';
import { Desk } from '../inspector/scenarios/desk.js';
import { shortPath } from '../project/load-error.js';
import { STOP_SIGNALS } from './stop-signals.js';

const BEAT_MS = 250;

/** Tells the terminal and the page of an app that keeps the thread, and lets Ctrl-C end it. */
export function watchForLoops(inspected?: () => Emulator | undefined): void {
  const beats = new Int32Array(new SharedArrayBuffer(4));
  let isTold = false;
  const beat = realScheduler.setTimeout(() => {
    Atomics.add(beats, 0, 1);
    isTold = false;
    beat.refresh();
  }, BEAT_MS);
  beat.unref();
  // The other thread has this run in the midst of the loop. No later turn may ever come.
  process.on('arkdata:busy', (hearsSignals: boolean) => {
    // The first frame is the other thread's expression, which has no file.
    const frame = appFrames(deepStack()).find(({ file }) => isAbsolute(file));
    if (!frame || isTold) return;
    isTold = true;
    if (!hearsSignals) leaveSignalsToSystem();
    const place = shortPath(frame.file) + frame.place.slice(frame.file.length);
    const notice = `The app has been busy for seconds, now at ${place}. It may be in a loop with no end. Ctrl-C ends the command.`;
    process.stderr.write(`arkdata: ${printable(notice)}\n`);
    inspected?.()?.host.service(Desk).busy.emit(place);
  });
  // Without the options of this process, such as a module to load first.
  const env = { ...process.env, NODE_OPTIONS: '' };
  new Worker(packagePath('dist/cli-watchdog.js'), { workerData: beats, execArgv: [], env })
    // Where threads or the debugger's protocol are denied, the app runs unwatched.
    .on('error', () => undefined)
    .unref();
}

function deepStack(): string | undefined {
  const { stackTraceLimit } = Error;
  Error.stackTraceLimit = 60;
  const { stack } = new Error();
  Error.stackTraceLimit = stackTraceLimit;
  return stack;
}

/** Until the next turn. The system ends a process that has no listener for the signal. */
function leaveSignalsToSystem(): void {
  for (const signal of STOP_SIGNALS) {
    const listeners = process.listeners(signal);
    process.removeAllListeners(signal);
    realScheduler.setImmediate(() => listeners.forEach((listener) => process.on(signal, listener)));
  }
}
