import { readFileSync } from 'node:fs';
import { packagePath } from '../../base/package-root.js';

export interface Asset {
  readonly type: string;
  readonly body: string | Uint8Array;
  readonly headers?: Readonly<Record<string, string>>;
}

/** The files of the page by path, read once so that a rebuild cannot mix two versions. */
export function loadAssets(token: string): Map<string, Asset> {
  const read = (name: string): string =>
    readFileSync(packagePath('dist', 'inspector', name), 'utf8');
  return new Map([
    ['/', { type: 'text/html', body: read('index.html').replaceAll('%TOKEN%', token) }],
    ['/page.js', { type: 'text/javascript', body: read('page.js') }],
    ['/page.css', { type: 'text/css', body: read('page.css') }],
    ['/icon.svg', { type: 'image/svg+xml', body: read('icon.svg') }],
  ]);
}
