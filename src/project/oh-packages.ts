import { realpathSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { isString } from '../base/guards.js';
import { quote } from '../base/text.js';
import { archiveOf, isArchive, unpack } from './archives.js';
import { Config, defaultEntry } from './config-file.js';
import {
  findExactFile,
  findFile,
  findIndexFile,
  foldersAbove,
  inAnyCase,
  isFile,
  isFolder,
} from './find-file.js';
import { LoadError, shortPath } from './load-error.js';

const MANIFEST = 'oh-package.json5';
const DEPENDENCY_FIELDS = ['dependencies', 'devDependencies', 'dynamicDependencies'];
const LOCAL_VERSION = /^(?:file:|(?=\.\.?[\\/]))(.+)$/;
/** A module by its name or by a parameter, or a path on its author's computer. */
const INDIRECT_VERSION = /^(@(module|param):|(file:)?([A-Za-z]:)?[\\/])/;

/** A package that is not installed, or holds no source. */
export class UnavailablePackage extends LoadError {}

/** Until 2023 a DevEco project listed its packages in `package.json`. */
function manifestOf(folder: string): Config {
  const isOld = !isFile(join(folder, MANIFEST)) && isFile(join(folder, 'build-profile.json5'));
  return Config.read(join(folder, isOld ? 'package.json' : MANIFEST));
}

/** The folders that a project's `build-profile.json5` lists as its modules. */
export function listedModuleFolders(profile: Config): string[] {
  return profile
    .list('modules')
    .flatMap((module) => module.text('srcPath') ?? [])
    .map((path) => resolve(dirname(profile.file), path.replaceAll('\\', '/')));
}

/** The file at `path`, or the main file of the folder or package there. */
export function findFileOrFolder(path: string): string | undefined {
  return (
    findExactFile(path) ?? findMainFile(path) ?? findFile(path) ?? findMainFile(inAnyCase(path))
  );
}

export function findMainFile(folder: string): string | undefined {
  const manifest = manifestOf(folder);
  const main = (manifest.exists ? manifest : Config.read(join(folder, 'package.json'))).text(
    'main',
  );
  if (!main) return findIndexFile(folder);
  return findFile(join(folder, main)) ?? findIndexFile(join(folder, main)) ?? findIndexFile(folder);
}

function declaredVersion(manifest: Config, name: string): string | undefined {
  return DEPENDENCY_FIELDS.map((field) => manifest.at(field).text(name)).find(isString);
}

function splitSpecifier(specifier: string): [name: string, subpath: string] {
  const segments = specifier.split('/');
  const name = segments.splice(0, specifier.startsWith('@') ? 2 : 1).join('/');
  return [name, segments.join('/')];
}

/** Code from an archive finds its own packages where the archive lies. */
function* foldersToSearch(importer: string): Generator<string> {
  yield* foldersAbove(importer);
  const archive = archiveOf(importer);
  if (archive) yield* foldersToSearch(archive);
}

/** The package `name` as `folder` has it: a `file:` dependency, or in its `oh_modules`. */
function dependencyOf(folder: string, manifest: Config, name: string): string | undefined {
  const version = manifest.at('overrides').text(name) ?? declaredVersion(manifest, name);
  const path = LOCAL_VERSION.exec(version ?? '')?.[1];
  const local = path && inAnyCase(resolve(folder, path.replaceAll('\\', '/')));
  const root = [local, join(folder, 'oh_modules', name)].filter(isString).find(isFolder);
  if (root) return root;
  if (local && isArchive(local)) return unpack(local);
  return INDIRECT_VERSION.test(version ?? '') ? moduleNamed(name, manifest.file) : undefined;
}

/** The module of the project around `file` whose package has this name. */
function moduleNamed(name: string, file: string): string | undefined {
  return [...foldersAbove(file)]
    .flatMap((root) => listedModuleFolders(Config.read(join(root, 'build-profile.json5'))))
    .find((folder) => manifestOf(folder).text('name') === name);
}

/** Looks for a package as DevEco does: a `file:` dependency, `oh_modules`, or the module itself. */
export function findOhPackage(specifier: string, importer: string): string | undefined {
  const [name, subpath] = splitSpecifier(specifier);
  for (const folder of foldersToSearch(importer)) {
    const manifest = manifestOf(folder);
    const root = dependencyOf(folder, manifest, name) ?? (manifest.text('name') === name && folder);
    if (!root) continue;
    const file = subpath ? findInPackage(root, subpath) : findMainFile(root);
    if (file && !isBytecode(root)) return file;
    if (root === folder) continue;
    const start = `${shortPath(importer)} imports ${quote(specifier)}, but ${shortPath(archiveOf(root) ?? root)}`;
    if (isBytecode(root))
      throw new UnavailablePackage(`${start} ships as bytecode, which runs only on a device.`);
    // A repository that holds its oh_modules has often ignored the dist folders in it.
    if (!subpath && root === join(folder, 'oh_modules', name)) {
      throw new UnavailablePackage(`${start} has no main file. Run "ohpm install" again.`);
    }
    throw new LoadError(`${start} has no ${subpath ? `file ${quote(subpath)}` : 'main file'}.`);
  }
  return undefined;
}

/** A build target may add source folders, which come before `src/main`. */
function findInPackage(root: string, subpath: string): string | undefined {
  const target = defaultEntry(Config.read(join(root, 'build-profile.json5')).list('targets'));
  return ['.', ...(target?.at('source').texts('sourceRoots') ?? []), 'src/main']
    .map((folder) => findFileOrFolder(join(root, folder, subpath)))
    .find(isString);
}

/**
 * A shared library is published as a `.har` of declarations beside a compiled `.hsp`. Its source
 * is marked `InterfaceHar` too.
 */
function isBytecode(root: string): boolean {
  const isInterface =
    manifestOf(root).text('packageType') === 'InterfaceHar' &&
    !/(?<!\.d)\.(ets|ts|js)$/.test(findMainFile(root) ?? '');
  const isPackedHsp = archiveOf(root)?.endsWith('.tgz') && !findMainFile(root);
  return isFile(join(root, 'ets', 'modules.abc')) || isInterface || isPackedHsp === true;
}

/** The folders of the packages that `folders` depend on, directly or not, and if any is absent. */
export function packagesOf(folders: readonly string[]): { roots: string[]; incomplete: boolean } {
  const reached = new Set(folders);
  let incomplete = false;
  for (const folder of reached) {
    const manifest = manifestOf(folder);
    const names = ['dependencies', 'dynamicDependencies'].flatMap((field) =>
      Object.keys(manifest.record(field)),
    );
    for (const name of names.filter((name) => !/\.so$|^(@ohos\/)?(hypium|hvigor)/.test(name))) {
      const root = [...foldersToSearch(manifest.file)]
        .map((above) => dependencyOf(above, manifestOf(above), name))
        .find(isString);
      if (root) reached.add(realpathSync.native(root));
      else incomplete = true;
    }
  }
  return { roots: [...reached].filter((root) => !folders.includes(root)), incomplete };
}

/** What to do about a package that could not be found. */
export function adviceOnMissingPackage(specifier: string, importer: string): string {
  const [name] = splitSpecifier(specifier);
  if (name === 'BuildProfile') {
    return "DevEco generates it for a project, and this file lies in none. Supply its fields: registerStandIn('BuildProfile', { default: { DEBUG: true } }).";
  }
  for (const folder of foldersToSearch(importer)) {
    const manifest = manifestOf(folder);
    const version = declaredVersion(manifest, name);
    if (version === undefined) continue;
    const listed = `${shortPath(manifest.file)} lists it as ${quote(version)}`;
    return LOCAL_VERSION.test(version)
      ? `${listed}, but there is no such ${/\.(har|tgz)$/.test(version) ? 'file' : 'folder'}.`
      : `${listed}: run "ohpm install" to unpack it into oh_modules.`;
  }
  return `It is not in oh_modules or node_modules, and no ${MANIFEST} lists it.`;
}
