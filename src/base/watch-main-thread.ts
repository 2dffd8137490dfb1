// For a thread that watches the main one. The debugger's protocol interrupts even a loop that calls nothing.
import { Session } from 'node:inspector';
import { realScheduler } from './time.js';

/** Native code, such as a query of SQLite, cannot be interrupted, so the wait has a limit. */
const INTERRUPT_MS = 2000;

export const pause = (ms: number): Promise<void> =>
  new Promise((resolve) => realScheduler.setTimeout(resolve, ms));

/** What the whole process has used. A pause in a debugger adds nothing to it. */
export function processorMs(): number {
  const { user, system } = process.cpuUsage();
  return (user + system) / 1000;
}

/** The value as text, or `''` if none came. `atStatement` waits until the main thread runs one. */
export async function evaluateOnMainThread(
  expression: string,
  atStatement = false,
): Promise<string> {
  const session = new Session();
  session.connectToMainThread();
  const answer = new Promise<string>((resolve) => {
    const ask = (): void =>
      session.post('Runtime.evaluate', { expression }, (_, reply) =>
        resolve(String(reply?.result.value)),
      );
    if (!atStatement) return ask();
    session.once('Debugger.paused', ask);
    session.post('Debugger.enable', () => session.post('Debugger.pause'));
  });
  const value = await Promise.race([answer, pause(INTERRUPT_MS)]);
  session.disconnect();
  return value ?? '';
}
