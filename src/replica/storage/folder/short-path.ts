import { randomBytes } from 'node:crypto';
import { symlinkSync, unlinkSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { atExit } from '../../../base/at-exit.js';

/** Windows's 260 characters, less LevelDB's longest file name. */
export const MAX_FOLDER_LENGTH = process.platform === 'win32' ? 240 : Infinity;

export interface ShortPath {
  readonly path: string;
  release(): void;
}

/**
 * A path by which LevelDB can reach `folder`. It joins names with `/`, which Windows refuses after
 * the `\\?\` prefix of a long path. So a long one is reached through a junction, where that works.
 */
export function shortPathTo(folder: string, maxLength = MAX_FOLDER_LENGTH): ShortPath {
  const asItIs = { path: folder, release: () => undefined };
  if (folder.length <= maxLength) return asItIs;
  const path = join(tmpdir(), `arkdata-link-${randomBytes(6).toString('hex')}`);
  try {
    symlinkSync(folder, path, 'junction');
  } catch {
    return asItIs;
  }
  return { path, release: atExit(() => unlinkSync(path)) };
}
