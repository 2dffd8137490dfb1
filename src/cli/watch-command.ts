import { type ChildProcess, spawn } from 'node:child_process';
import { once } from 'node:events';
import { Turns } from '../base/turns.js';
import type { AppFlags } from './options.js';
import { exit, interrupted } from './process-events.js';
import { announceWatching, watchFiles } from './watch-files.js';

/** Runs this same command without `--watch`, in a new process after each save, until Ctrl-C. */
export async function watchCommand(paths: readonly string[], flags: AppFlags): Promise<never> {
  const args = [...process.execArgv, ...process.argv.slice(1).filter((arg) => arg !== '--watch')];
  const turns = new Turns();
  let child: ChildProcess | undefined;
  const stop = async (): Promise<void> => {
    if (child?.off('exit', announceWatching).kill()) await once(child, 'exit');
  };
  const start = async (): Promise<void> => {
    await stop();
    child = spawn(process.execPath, args, { stdio: 'inherit' }).once('exit', announceWatching);
  };
  await watchFiles(paths, flags, () => void turns.run(start));
  await turns.run(start);
  const status = await interrupted();
  return turns.run(() => stop().then(() => exit(status)));
}
