import { join, resolve } from 'node:path';
import { isRecord, isString } from '../base/guards.js';
import { quote } from '../base/text.js';
import { findFile, findIndexFile, foldersAbove, isFile, isFolder } from './find-file.js';
import { LoadError, shortPath } from './load-error.js';
import { readJson5IfPresent } from './source.js';

const MANIFEST = 'oh-package.json5';
const DEPENDENCY_FIELDS = ['dependencies', 'devDependencies', 'dynamicDependencies'];
const LOCAL_VERSION = /^(?:file:|(?=\.\.?[\\/]))(.+)$/;

function readManifest(folder: string, name = MANIFEST): Record<string, unknown> | undefined {
  return readJson5IfPresent(join(folder, name));
}

/** The file at `path`, or the main file of the folder or package there. */
export function findFileOrFolder(path: string): string | undefined {
  return findFile(path) ?? findMainFile(path);
}

export function findMainFile(folder: string): string | undefined {
  const main = (readManifest(folder) ?? readManifest(folder, 'package.json'))?.main;
  if (!isString(main) || main === '') return findIndexFile(folder);
  return findFile(join(folder, main)) ?? findIndexFile(join(folder, main)) ?? findIndexFile(folder);
}

function declaredVersion(manifest: Record<string, unknown>, name: string): string | undefined {
  return DEPENDENCY_FIELDS.map((field) => manifest[field])
    .filter(isRecord)
    .map((dependencies) => dependencies[name])
    .find(isString);
}

function splitSpecifier(specifier: string): [name: string, subpath: string] {
  const segments = specifier.split('/');
  const name = segments.splice(0, specifier.startsWith('@') ? 2 : 1).join('/');
  return [name, segments.join('/')];
}

/** Looks for a package as DevEco does: a `file:` dependency, `oh_modules`, or the module itself. */
export function findOhPackage(specifier: string, importer: string): string | undefined {
  const [name, subpath] = splitSpecifier(specifier);
  for (const folder of foldersAbove(importer)) {
    const manifest = readManifest(folder) ?? {};
    const local = LOCAL_VERSION.exec(declaredVersion(manifest, name) ?? '')?.[1];
    const root = [
      local && resolve(folder, local.replaceAll('\\', '/')),
      join(folder, 'oh_modules', name),
      manifest.name === name && folder,
    ]
      .filter(isString)
      .find(isFolder);
    if (root === undefined) continue;
    const file = subpath ? findFileOrFolder(join(root, subpath)) : findMainFile(root);
    if (file && !isBytecode(root)) return file;
    if (root === folder) continue;
    const problem = isBytecode(root)
      ? 'ships as bytecode, which runs only on a device'
      : `has no ${subpath ? `file ${quote(subpath)}` : 'main file'}`;
    throw new LoadError(
      `${shortPath(importer)} imports ${quote(specifier)}, but ${shortPath(root)} ${problem}.`,
    );
  }
  return undefined;
}

function isBytecode(root: string): boolean {
  return isFile(join(root, 'ets', 'modules.abc'));
}

/** What to do about a package that could not be found. */
export function adviceOnMissingPackage(specifier: string, importer: string): string {
  const [name] = splitSpecifier(specifier);
  if (name === 'BuildProfile') {
    return "DevEco generates it, so supply its fields: registerStandIn('BuildProfile', { default: { DEBUG: true } }).";
  }
  for (const folder of foldersAbove(importer)) {
    const version = declaredVersion(readManifest(folder) ?? {}, name);
    if (version === undefined) continue;
    const listed = `${shortPath(join(folder, MANIFEST))} lists it as ${quote(version)}`;
    return LOCAL_VERSION.test(version) && !/\.(har|tgz)$/.test(version)
      ? `${listed}, but there is no such folder.`
      : `${listed}: run "ohpm install" to unpack it into oh_modules.`;
  }
  return `It is not in oh_modules or node_modules, and no ${MANIFEST} lists it.`;
}
