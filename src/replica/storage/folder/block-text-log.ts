import { existsSync, mkdirSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { removePath } from '../../../base/files.js';

/**
 * On Windows every child process inherits LevelDB's file of messages, and while one lives the
 * store cannot be deleted. With folders under that file's two names, LevelDB does without it.
 */
export function blockTextLog(location: string): void {
  if (!existsSync(location)) return;
  for (const path of [join(location, 'LOG'), join(location, 'LOG.old')]) {
    if (statSync(path, { throwIfNoEntry: false })?.isDirectory()) continue;
    removePath(path);
    mkdirSync(path);
  }
}
