import { type ChildProcess, spawn } from 'node:child_process';
import { once } from 'node:events';
import { statSync } from 'node:fs';
import { dirname, resolve } from 'node:path';
import { defaultDataDir } from '../device/default-device.js';
import { shortPath } from '../project/load-error.js';
import { projectAround } from '../project/read-project.js';
import { exit, interrupted } from './process-events.js';
import { announceSave, announceWatching, watchFiles } from './watch-files.js';

interface Outputs {
  readonly dataDir?: string;
  readonly junit?: string;
}

/** Runs this same command without `--watch`, in a new process after each save, until Ctrl-C. */
export async function watchCommand(paths: readonly string[], flags: Outputs): Promise<never> {
  const args = [...process.execArgv, ...process.argv.slice(1).filter((arg) => arg !== '--watch')];
  let child: ChildProcess | undefined;
  const stop = async (): Promise<void> => {
    const stopping = child;
    child = undefined;
    if (stopping?.kill()) await once(stopping, 'exit');
  };
  const start = (): void => {
    const started = spawn(process.execPath, args, { stdio: 'inherit' });
    child = started.once('exit', () => {
      if (child === started) announceWatching();
    });
  };
  let turn = Promise.resolve();
  const outputs = [flags.dataDir ?? defaultDataDir(), flags.junit ?? []].flat();
  const stopWatching = watchFiles(foldersAround(paths), outputs, (file) => {
    turn = turn.then(stop).then(() => {
      announceSave(file);
      start();
    });
  });
  start();
  const status = await interrupted();
  stopWatching();
  await turn.then(stop);
  return exit(status);
}

/** The project of each path. Without one: the working folder if the path is in it, or else its own. */
function foldersAround(paths: readonly string[]): string[] {
  const folders = (paths.length > 0 ? paths : ['.']).map((given) => {
    const path = resolve(given);
    const folder = statSync(path, { throwIfNoEntry: false })?.isDirectory() ? path : dirname(path);
    return rootAround(folder) ?? (shortPath(path) === path ? folder : process.cwd());
  });
  return [...new Set(folders)];
}

function rootAround(folder: string): string | undefined {
  try {
    return projectAround(resolve(folder, 'any'))?.root;
  } catch {
    // The command itself says what is wrong with the project.
    return undefined;
  }
}
