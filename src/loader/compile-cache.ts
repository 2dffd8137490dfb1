// Compiled files, kept between processes by their content: a warm start then needs no compiler.
import { createHash } from 'node:crypto';
import { mkdirSync, readFileSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { homedir } from 'node:os';
import { join } from 'node:path';
import { deserialize, serialize } from 'node:v8';
import { listFolder, renamePath } from '../base/files.js';
import { wallClock } from '../base/time.js';

/** A hash of the compiler's source, which the build defines. Run from source, nothing is cached. */
declare const COMPILER_ID: string | undefined;

const KEPT_MS = 30 * 24 * 60 * 60 * 1000;

let isSwept = false;

/** In the user's own folder: what is cached is code that will run. */
function cacheFolder(): string {
  const { ARKDATA_CACHE_DIR, LOCALAPPDATA, XDG_CACHE_HOME } = process.env;
  if (ARKDATA_CACHE_DIR) return join(ARKDATA_CACHE_DIR, 'compiled');
  const usual = process.platform === 'darwin' ? 'Library/Caches' : '.cache';
  const root = LOCALAPPDATA || XDG_CACHE_HOME || join(homedir(), usual);
  return join(root, 'arkdata-emulator', 'compiled');
}

/** A cache that cannot be read or written costs time, and nothing else. */
export async function cached<T>(key: string, make: () => Promise<T>): Promise<T> {
  if (typeof COMPILER_ID === 'undefined') return make();
  const name = hashOf(`${COMPILER_ID}\n${key}`);
  try {
    const bytes = readFileSync(join(cacheFolder(), name));
    const content = bytes.subarray(name.length);
    if (bytes.toString('latin1', 0, name.length) === hashOf(content))
      return deserialize(content) as T;
  } catch {
    // Made anew below.
  }
  const value = await make();
  try {
    store(cacheFolder(), name, serialize(value));
  } catch {
    // Made again next time.
  }
  return value;
}

function hashOf(content: string | Buffer): string {
  return createHash('sha256').update(content).digest('hex').slice(0, 32);
}

function store(folder: string, name: string, content: Buffer): void {
  mkdirSync(folder, { recursive: true, mode: 0o700 });
  const draft = join(folder, `${name}.${process.pid}`);
  writeFileSync(draft, Buffer.concat([Buffer.from(hashOf(content)), content]));
  renamePath(draft, join(folder, name));
  if (isSwept) return;
  isSwept = true;
  // A part each time, so that a large cache costs no start much.
  for (const other of listFolder(folder).filter((file) => file[0] === name[0])) {
    const path = join(folder, other);
    if (wallClock() - statSync(path).mtimeMs > KEPT_MS) rmSync(path);
  }
}
