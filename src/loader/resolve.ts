import { createRequire, isBuiltin } from 'node:module';
import { dirname, isAbsolute, parse, resolve, sep } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { didYouMean } from '../base/closest.js';
import { quote } from '../base/text.js';
import { generateBuildProfile, isBuildProfilePath } from '../project/build-profile.js';
import { differInCaseOnly, inAnyCase, namesIn } from '../project/find-file.js';
import { LoadError, shortPath } from '../project/load-error.js';
import { findInModule, isModulePath } from '../project/module-paths.js';
import { findNpmPackage } from '../project/npm-packages.js';
import {
  adviceOnMissingPackage,
  findFileOrFolder,
  findMainFile,
  findOhPackage,
  UnavailablePackage,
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
    if (/(^|\/)\.{0,2}$/.test(specifier)) return findMainFile(inAnyCase(path));
    const file = findFileOrFolder(path);
    return !file && isBuildProfilePath(path) ? generateBuildProfile(path) : file;
  }
  if (isHypium(specifier)) return findHypium(importer);
  const packaged = specifier.includes(':') ? undefined : findOhPackage(specifier, importer);
  return packaged ?? (isModulePath(specifier) ? findInModule(specifier, importer) : undefined);
}

export function notFound(specifier: string, importer: string): LoadError {
  const start = `Cannot find ${quote(specifier)}, which ${shortPath(importer)} imports.`;
  if (isModulePath(specifier))
    return new LoadError(`${start} The project has no such module, or the module no such file.`);
  // An editor's automatic import may be a path into oh_modules, which repositories leave out.
  const name = isPath(specifier) ? /.*\/oh_modules\/(.+)/.exec(specifier)?.[1] : specifier;
  const advice = name
    ? adviceOnMissingPackage(name, importer)
    : `There is no such .ets, .ts, .js or .json file, nor a folder with an index file.${fileMeant(specifier, importer)}`;
  return new (name ? UnavailablePackage : LoadError)(`${start} ${advice}`);
}

function fileMeant(specifier: string, importer: string): string {
  const { dir, name } = parse(resolve(dirname(importer), specifier));
  return didYouMean(
    name,
    namesIn(dir).map((file) => parse(file).name),
  );
}

/** What to tell the author of an import that found `file` only by ignoring letter case. */
export function adviceOnLetterCase(
  specifier: string,
  importer: string,
  file: string,
): string | undefined {
  const written = specifier.split(/[\\/]/).slice(isPath(specifier) ? 0 : 1);
  const real = file.split(sep).flatMap((name) => [name, parse(name).name]);
  const wrong = written.find(
    (name) => !real.includes(name) && real.some((own) => differInCaseOnly(own, name)),
  );
  return (
    wrong &&
    `${shortPath(importer)} imports ${quote(specifier)}, which differs in letter case from ` +
      `${shortPath(file)}. It loads here, but a build on Linux or with caseSensitiveCheck refuses it.`
  );
}

export async function resolveImport(specifier: string, importer: string): Promise<Resolution> {
  const file =
    findAppFile(specifier, importer) ??
    (specifier === 'BuildProfile' && generateBuildProfile(importer));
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
