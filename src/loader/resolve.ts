import { createRequire, isBuiltin } from 'node:module';
import { dirname, isAbsolute, resolve } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { quote } from '../base/text.js';
import { LoadError, shortPath } from '../project/load-error.js';
import { findNpmPackage } from '../project/npm-packages.js';
import {
  adviceOnMissingPackage,
  findFileOrFolder,
  findMainFile,
  findOhPackage,
} from '../project/oh-packages.js';

/** What an import means. `app` is a file to compile; `node` is for Node.js itself to import. */
export interface Resolution {
  readonly kind: 'app' | 'node';
  /** A real path for `app`; a URL or a built-in's name for `node`. */
  readonly id: string;
}

const HYPIUM = /^(@ohos\/hypium|hypium|deccjsunit)(\/index(\.ets|\.js)?)?$/;

/** Whether `specifier` is one of the names that the test framework has had. */
export function isHypium(specifier: string): boolean {
  return HYPIUM.test(specifier);
}

export function isInHypium(path: string): boolean {
  return /[\\/]@ohos[\\/]hypium[\\/]/.test(path);
}

/** The app's own Hypium, or else the one that this package depends on. */
export function findHypium(importer: string): string {
  return (
    findOhPackage('@ohos/hypium', importer) ??
    createRequire(import.meta.url).resolve('@ohos/hypium')
  );
}

export function isPath(specifier: string): boolean {
  return /^(\.\.?([\\/]|$)|file:)/.test(specifier) || isAbsolute(specifier);
}

/** The file that an import names by the rules of a DevEco project, if there is one. */
export function findAppFile(specifier: string, importer: string): string | undefined {
  if (specifier.startsWith('file:')) return findFileOrFolder(fileURLToPath(specifier));
  if (isPath(specifier)) {
    const path = resolve(dirname(importer), specifier.replaceAll('\\', '/'));
    return /(^|\/)\.{0,2}$/.test(specifier) ? findMainFile(path) : findFileOrFolder(path);
  }
  if (isHypium(specifier)) return findHypium(importer);
  return specifier.includes(':') ? undefined : findOhPackage(specifier, importer);
}

export function notFound(specifier: string, importer: string): LoadError {
  const advice = isPath(specifier)
    ? 'There is no such .ets, .ts, .js or .json file, nor a folder with an index file. Letter case matters on Linux.'
    : adviceOnMissingPackage(specifier, importer);
  return new LoadError(
    `Cannot find ${quote(specifier)}, which ${shortPath(importer)} imports. ${advice}`,
  );
}

export async function resolveImport(specifier: string, importer: string): Promise<Resolution> {
  const file = findAppFile(specifier, importer);
  if (file) return { kind: 'app', id: file };
  if (isBuiltin(specifier)) return { kind: 'node', id: specifier };
  const packaged = isPath(specifier) ? undefined : await findNpmPackage(specifier, importer);
  if (!packaged) throw notFound(specifier, importer);
  // Node.js can load neither TypeScript nor a package written for the platform.
  const isAppCode = /\.(ets|[cm]?ts|json)$/.test(packaged) || specifier.startsWith('@ohos/');
  return isAppCode
    ? { kind: 'app', id: packaged }
    : { kind: 'node', id: pathToFileURL(packaged).href };
}
