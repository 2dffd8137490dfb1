import { readdirSync, type Stats, statSync } from 'node:fs';
import { join } from 'node:path';
import type { Sandbox } from '../../device/sandbox.js';
import type { Filter, ListFileOptions } from './api.js';

export function listFiles(sandbox: Sandbox, folder: string, options: ListFileOptions): string[] {
  const { recursion = false, listNum = 0, filter = {} } = options;
  const list = (hostFolder: string, prefix: string): string[] =>
    readdirSync(hostFolder)
      .sort()
      .flatMap((hostName) => {
        const name = sandbox.appName(hostName);
        const path = join(hostFolder, hostName);
        const stats = statSync(path, { throwIfNoEntry: false });
        if (recursion && stats?.isDirectory()) return list(path, `${prefix}${name}/`);
        return stats && passes(filter, name, stats) ? [prefix + name] : [];
      });
  const names = list(folder, recursion ? '/' : '');
  return listNum > 0 ? names.slice(0, listNum) : names;
}

function passes(filter: Filter, name: string, stats: Stats): boolean {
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
