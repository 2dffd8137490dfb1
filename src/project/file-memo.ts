// What was worked out from a project's files, kept for as long as those files stay as they were.
import { statSync } from 'node:fs';
import { wallClock } from '../base/time.js';

/** What was asked of a path: whether it is a file or a folder, or also what is in it. */
type Depth = 'kind' | 'content';

/** Bounds the check, in a process that goes through many projects. */
const MAX_PATHS = 20_000;

const results = new Map<string, unknown>();
const states: Record<Depth, Map<string, string>> = { kind: new Map(), content: new Map() };
let isInUse = false;

/** The result of `work`, which reads files only after `noteRead`. A failure is not kept. */
export function remembered<T>(key: string, work: () => T): T {
  isInUse = true;
  if (results.has(key)) return results.get(key) as T;
  const result = work();
  results.set(key, result);
  if (result instanceof Promise) result.catch(() => results.delete(key));
  return result;
}

/** To be called before `path` is looked at. */
export function noteRead(path: string, depth: Depth): void {
  if (isInUse && !states[depth].has(path)) states[depth].set(path, stateOf(path, depth) ?? 'fresh');
}

/** Forgets everything if any file that was read has changed. */
export function forgetIfChanged(): void {
  const depths = ['kind', 'content'] as const;
  const hasChanged = (depth: Depth): boolean =>
    states[depth].size > MAX_PATHS ||
    [...states[depth]].some(([path, state]) => stateOf(path, depth) !== state);
  if (!depths.some(hasChanged)) return;
  results.clear();
  for (const depth of depths) states[depth].clear();
}

/** Undefined for content so fresh that another change might leave its times as they are. */
function stateOf(path: string, depth: Depth): string | undefined {
  try {
    const stats = statSync(path, { throwIfNoEntry: false });
    if (!stats || depth === 'kind') return `${stats?.ino} ${stats?.isFile()}`;
    const tickMs = stats.ctimeMs % 1000 === 0 ? 2000 : 50;
    if (Math.abs(wallClock() - stats.ctimeMs) < tickMs) return undefined;
    return `${stats.ino} ${stats.size} ${stats.mtimeMs} ${stats.ctimeMs}`;
  } catch {
    return 'unreadable';
  }
}
