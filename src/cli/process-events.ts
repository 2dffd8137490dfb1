import { closeSync } from 'node:fs';
import { constants } from 'node:os';
import { setImmediate } from '../base/time.js';
import type { ErrorKind } from '../device/app-errors.js';
import { STOP_SIGNALS } from './stop-signals.js';

/** Resolves when nothing is left that could run: no timer, no I/O, no pending call. */
export function drained(): Promise<void> {
  // The extra turn keeps the process alive for whatever is to follow.
  return new Promise((resolve) => process.once('beforeExit', () => setImmediate(resolve)));
}

/** Resolves to the exit status on Ctrl-C or a request to stop. A second one ends the process. */
export function interrupted(): Promise<number> {
  return new Promise((resolve) => {
    let asked = false;
    for (const signal of STOP_SIGNALS) {
      process.on(signal, () => {
        const status = 128 + constants.signals[signal];
        // Both the system and the shell tell of a terminal that has closed.
        if (asked && signal !== 'SIGHUP') process.exit(status);
        if (signal === 'SIGHUP') process.off('exit', leaveTerminal).on('exit', leaveTerminal);
        asked = true;
        resolve(status);
      });
    }
  });
}

/** Node.js 20 aborts at its very end if it cannot reset a terminal that it still has open. */
function leaveTerminal(): void {
  for (const descriptor of [0, 1, 2]) closeSync(descriptor);
}

/** Calls `listener` with each exception that nothing caught and each rejection nothing handled. */
export function onStrayError(listener: (error: unknown, kind: ErrorKind) => void): void {
  process.on('uncaughtException', (error) => listener(error, 'exception'));
  process.on('unhandledRejection', (reason) => listener(reason, 'rejection'));
}

/** Ends the process once its output is written, whatever app code has left open. */
export async function exit(status: number): Promise<never> {
  for (const stream of [process.stdout, process.stderr]) {
    await new Promise((resolve) => stream.write('', resolve));
  }
  process.exit(status);
}
