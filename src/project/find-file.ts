import { readdirSync, realpathSync, statSync } from 'node:fs';
import { basename, dirname, join, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { noteRead } from './file-memo.js';

const SUFFIXES = ['', '.ets', '.ts', '.js', '.mjs', '.cjs', '.json', '.d.ets', '.d.ts'];

function statOf(path: string): ReturnType<typeof statSync> {
  noteRead(path, 'kind');
  try {
    return statSync(path, { throwIfNoEntry: false });
  } catch {
    return undefined;
  }
}

/** The absolute form of a path or a file URL. */
export function toPath(path: string | URL): string {
  return resolve(path instanceof URL || path.startsWith('file:') ? fileURLToPath(path) : path);
}

export function isFile(path: string): boolean {
  return statOf(path)?.isFile() ?? false;
}

export function isFolder(path: string): boolean {
  return statOf(path)?.isDirectory() ?? false;
}

/** The real path of the file that an import means, with or without its extension. */
export function findFile(path: string): string | undefined {
  const exact = findExactFile(path);
  if (exact) return exact;
  const found = candidatesFor(path).map(inAnyCase).find(isFile);
  return found && realpathSync.native(found);
}

/** Like `findFile`, but the letter case of the file's name must be right, on every system. */
export function findExactFile(path: string): string | undefined {
  for (const candidate of candidatesFor(path)) {
    if (!isFile(candidate)) continue;
    const real = realpathSync.native(candidate);
    if (!differInCaseOnly(basename(real), basename(candidate))) return real;
  }
  return undefined;
}

function candidatesFor(path: string): string[] {
  const candidates = SUFFIXES.map((suffix) => path + suffix);
  // TypeScript lets an import name the file that the compiler would write.
  if (/\.[cm]?js$/.test(path))
    candidates.push(path.replace(/js$/, 'ts'), path.replace(/js$/, 'ets'));
  return candidates;
}

export function differInCaseOnly(a: string, b: string): boolean {
  return a !== b && a.toLowerCase() === b.toLowerCase();
}

/** What Windows and macOS would open for `path`; or `path` itself, if there is nothing. */
export function inAnyCase(path: string): string {
  if (statOf(path) || dirname(path) === path) return path;
  const folder = inAnyCase(dirname(path));
  const wanted = basename(path);
  const names = namesIn(folder);
  const name = names.includes(wanted) ? wanted : names.find((own) => differInCaseOnly(own, wanted));
  return name ? join(folder, name) : path;
}

export function findIndexFile(folder: string): string | undefined {
  return findExactFile(join(folder, 'index')) ?? findExactFile(join(folder, 'Index'));
}

/** The folder of `file`, and then each folder above it. */
export function* foldersAbove(file: string): Generator<string> {
  for (let path = file; dirname(path) !== path; path = dirname(path)) yield dirname(path);
}

/** Folders that hold what tools made, not what the app's author wrote. */
const GENERATED = /^(\..*|node_modules|oh_modules|build)$/;

/** The entries of a folder, in one order on every system; none if it cannot be read. */
export function namesIn(folder: string): string[] {
  noteRead(folder, 'content');
  try {
    return readdirSync(folder).sort();
  } catch {
    return [];
  }
}

/** The author's folders in `folder`, down to `depth` levels. */
export function subfoldersOf(folder: string, depth: number): string[] {
  if (depth === 0) return [];
  return namesIn(folder)
    .filter((name) => !GENERATED.test(name))
    .map((name) => join(folder, name))
    .filter(isFolder)
    .flatMap((path) => [path, ...subfoldersOf(path, depth - 1)]);
}
