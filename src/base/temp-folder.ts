import { mkdtempSync, rmSync } from 'node:fs';
import { createRequire } from 'node:module';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { atExit } from './at-exit.js';
import { removePath } from './files.js';
import { markTransient } from './transient.js';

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
  const path = mkdtempSync(join(tmpdir(), prefix));
  const forget = markTransient(path);
  const finish = atExit(() => {
    forget();
    try {
      rmSync(path, { recursive: true, force: true });
    } catch {
      removeAfterExit(path);
    }
  });
  const remove = (): void => {
    try {
      removePath(path);
    } catch {
      return;
    }
    finish();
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
