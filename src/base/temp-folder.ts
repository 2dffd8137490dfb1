import { randomBytes } from 'node:crypto';
import { mkdirSync, rmSync } from 'node:fs';
import { createRequire } from 'node:module';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { atExit } from './at-exit.js';
import { removePath } from './files.js';
import { markSeen, TransientFolder } from './transient.js';

export interface TempFolder {
  readonly path: string;
  /** Never throws: what is still held open goes when the process has ended. */
  readonly remove: () => void;
}

/** Tries for a minute. */
const SWEEPER = `let tries = 300;
(function sweep() {
  require('node:fs').rm(process.argv[1], { recursive: true, force: true }, (error) => {
    if (error && tries-- > 0) setTimeout(sweep, 200);
  });
})();`;

/** A new folder among the system's temporary files, which lasts no longer than the process. */
export function makeTempFolder(prefix = 'arkdata-'): TempFolder {
  const folder = unseenTempFolder(false, prefix);
  markSeen(folder.path);
  return folder;
}

/** The same, with all of it unseen. With `inMemory` it is not even made until a part is seen. */
export function unseenTempFolder(inMemory: boolean, prefix = 'arkdata-'): TempFolder {
  const path = join(tmpdir(), prefix + randomBytes(6).toString('hex'));
  let finish: (() => void) | undefined;
  const folder: TransientFolder = new TransientFolder(path, inMemory, () => {
    mkdirSync(path, { mode: 0o700 });
    finish = atExit(() => {
      try {
        rmSync(path, { recursive: true, force: true });
      } catch {
        removeAfterExit(path);
      }
    });
  });
  if (!inMemory) folder.putOnDisk();
  const remove = (): void => {
    folder.forget();
    try {
      if (finish) removePath(path);
    } catch {
      return;
    }
    finish?.();
  };
  return { path, remove };
}

/** Windows removes no open file, and a process that is exiting can no longer close its databases. */
function removeAfterExit(path: string): void {
  const { spawn } = createRequire(import.meta.url)(
    'node:child_process',
  ) as typeof import('node:child_process');
  spawn(process.execPath, ['--eval', SWEEPER, path], {
    cwd: tmpdir(),
    env: { ...process.env, NODE_OPTIONS: '', ELECTRON_RUN_AS_NODE: '1' },
    detached: true,
    stdio: 'ignore',
    windowsHide: true,
  }).unref();
}
