import { posix } from 'node:path';
import type { Filter, ListFileOptions } from './api.js';
import type { Facts, FileView } from './distributed/file-view.js';

export function listFiles(view: FileView, folder: string, options: ListFileOptions): string[] {
  const { recursion = false, listNum = 0, filter = {} } = options;
  const list = (path: string, prefix: string): string[] =>
    view.list(path).flatMap(([name, facts]) => {
      if (recursion && facts.isDirectory())
        return list(posix.join(path, name), `${prefix}${name}/`);
      return passes(filter, name, facts) ? [prefix + name] : [];
    });
  const names = list(folder, recursion ? '/' : '');
  return listNum > 0 ? names.slice(0, listNum) : names;
}

function passes(filter: Filter, name: string, stats: Facts): boolean {
  const { suffix = [], displayName = [], fileSizeOver = -1, lastModifiedAfter = -1 } = filter;
  return (
    (suffix.length === 0 || suffix.some((ending) => name.endsWith(ending))) &&
    (displayName.length === 0 || displayName.some((pattern) => matches(pattern, name))) &&
    stats.size > fileSizeOver &&
    stats.mtimeMs / 1000 > lastModifiedAfter
  );
}

/** Follows every place in `name` that the pattern can have reached, so it never backtracks. */
function matches(pattern: string, name: string): boolean {
  const chars = [...name];
  let reached = [true, ...chars.map(() => false)];
  for (const token of pattern) {
    const before = reached;
    const first = before.indexOf(true);
    if (first === -1) return false;
    reached = before.map((_, end) =>
      token === '*'
        ? end >= first
        : before[end - 1] === true && (token === '?' || token === chars[end - 1]),
    );
  }
  return reached.at(-1) === true;
}
