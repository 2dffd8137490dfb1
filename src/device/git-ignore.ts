import { existsSync, mkdirSync, writeFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { listFolder } from '../base/files.js';
import { isTransient } from '../base/transient.js';

/**
 * Keeps a data folder, which holds keys, out of git. A folder of another name is marked only while
 * it is new, since it may hold the user's own files or be committed on purpose.
 */
export function ignoreInGit(dataDir: string): void {
  if (isTransient(dataDir)) return;
  const file = join(dataDir, '.gitignore');
  try {
    const isNew = listFolder(dataDir).every((name) => name === 'network');
    if (existsSync(file) || !(isNew || basename(dataDir) === '.arkdata')) return;
    mkdirSync(dataDir, { recursive: true });
    writeFileSync(file, '# The data and encryption keys of simulated devices.\n*\n');
  } catch {
    // Claiming the device comes next, and explains a folder that cannot be written.
  }
}
