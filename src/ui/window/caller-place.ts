import { packagePath } from '../../base/package-root.js';

/** The app's line that is calling, such as `pages/Index.ets:12`; or nothing. */
export function callerPlace(): string {
  const own = ['dist', 'src'].map((folder) => packagePath(folder).replaceAll('\\', '/'));
  const frames = new Error().stack?.replaceAll('\\', '/').split('\n') ?? [];
  const frame = frames.find(
    (line) => /\.e?ts:\d/.test(line) && !own.some((path) => line.includes(path)),
  );
  return /([^/]+\/[^/]+\.e?ts:\d+)/.exec(frame ?? '')?.[1] ?? '';
}
