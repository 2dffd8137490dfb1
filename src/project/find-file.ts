import { realpathSync, statSync } from 'node:fs';
import { dirname, join } from 'node:path';

const SUFFIXES = ['', '.ets', '.ts', '.js', '.mjs', '.cjs', '.json', '.d.ets', '.d.ts'];

function statOf(path: string): ReturnType<typeof statSync> {
  try {
    return statSync(path);
  } catch {
    return undefined;
  }
}

export function isFile(path: string): boolean {
  return statOf(path)?.isFile() ?? false;
}

export function isFolder(path: string): boolean {
  return statOf(path)?.isDirectory() ?? false;
}

/** The real path of the file that an import means, with or without its extension. */
export function findFile(path: string): string | undefined {
  const candidates = SUFFIXES.map((suffix) => path + suffix);
  // TypeScript lets an import name the file that the compiler would write.
  if (/\.[cm]?js$/.test(path))
    candidates.push(path.replace(/js$/, 'ts'), path.replace(/js$/, 'ets'));
  const found = candidates.find(isFile);
  return found && realpathSync.native(found);
}

export function findIndexFile(folder: string): string | undefined {
  return findFile(join(folder, 'index')) ?? findFile(join(folder, 'Index'));
}

/** The folder of `file`, and then each folder above it. */
export function* foldersAbove(file: string): Generator<string> {
  for (let path = file; dirname(path) !== path; path = dirname(path)) yield dirname(path);
}
