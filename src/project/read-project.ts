import { realpathSync } from 'node:fs';
import { join, sep } from 'node:path';
import { Config, defaultEntry } from './config-file.js';
import { foldersAbove, isFile, isFolder, subfoldersOf, toPath } from './find-file.js';
import { LoadError, shortPath } from './load-error.js';
import { whyNoProject } from './no-project.js';
import { listedModuleFolders, packagesOf } from './oh-packages.js';
import type { Project, ProjectModule } from './project.js';
import { isOnHomeScreen, MODULE_FILE, readModule, TEST_SOURCES } from './read-module.js';
import { ResourceTable } from './resource-table.js';

const APP_FILE = join('AppScope', 'app.json5');

/** The project that `path` is, or lies in. Throws a `LoadError` that says why there is none. */
export function readProject(path: string | URL): Project {
  const folder = toPath(path);
  if (!isFolder(folder)) {
    const problem = isFile(folder) ? 'is a file' : 'does not exist';
    throw new LoadError(`${shortPath(folder)} ${problem}. Give the folder of a DevEco project.`);
  }
  const project = projectAround(join(realpathSync.native(folder), APP_FILE));
  if (!project) throw new LoadError(whyNoProject(folder));
  return project;
}

/** The project that a file lies in. A module that lies in none counts as a project of its own. */
export function projectAround(file: string): Project | undefined {
  const root = rootAround(file);
  const app = root ? Config.read(join(root, APP_FILE)).at('app') : undefined;
  const profile = root ? Config.read(join(root, 'build-profile.json5')) : undefined;
  const lone = [...foldersAbove(file)].find((folder) => isLoneModule(folder, file));
  const folders = root && profile ? moduleFolders(root, profile) : lone ? [lone] : [];
  const modules = folders.map((folder) => readModule(join(folder, 'src', 'main'), 'entry'));
  const mainModule = mainOf(modules);
  if (!mainModule) return undefined;
  modules.push(...modules.flatMap(testModuleOf));
  const versionCode = app?.at('versionCode').value;
  return {
    root: root ?? mainModule.folder,
    bundleName: app?.text('bundleName'),
    versionCode: typeof versionCode === 'number' ? versionCode : 1_000_000,
    versionName: app?.text('versionName') ?? '1.0.0',
    vendor: app?.text('vendor') ?? '',
    label: app?.text('label'),
    targetApi: profile && targetApiOf(profile.at('app')),
    modules,
    mainModule,
    resources: new ResourceTable(root, modules),
    declares: declarationsOf(root, modules),
  };
}

function declarationsOf(root: string | undefined, modules: ProjectModule[]): Project['declares'] {
  // A library by itself does not show what the app that uses it declares.
  if (!root && modules.every(({ abilities }) => abilities.length === 0)) return () => true;
  let packaged: string[] | undefined;
  const readPackages = (): string[] =>
    packagesOf(modules.map(({ folder }) => folder).concat(root ?? []))
      .roots.flatMap((folder) =>
        ['module.json', MODULE_FILE].map((name) => join(folder, 'src', 'main', name)),
      )
      .flatMap((file) => Config.read(file).at('module').list('requestPermissions'))
      .flatMap((entry) => entry.text('name') ?? []);
  return (name, withTests) =>
    modules.some(
      ({ permissions, isTest }) => (withTests || !isTest) && permissions.includes(name),
    ) || (packaged ??= readPackages()).includes(name);
}

export function bundleNameAround(file: string): string | undefined {
  const root = rootAround(file);
  return root && Config.read(join(root, APP_FILE)).at('app').text('bundleName');
}

/** The module whose folder holds `file`. */
export function moduleAround({ modules }: Project, file: string): ProjectModule | undefined {
  const holds = (folder: string): boolean => file.startsWith(folder + sep);
  return (
    modules.find(({ sourceFolder }) => holds(sourceFolder)) ??
    modules
      .filter(({ folder }) => holds(folder))
      .sort((a, b) => b.folder.length - a.folder.length)[0]
  );
}

export function rootAround(file: string): string | undefined {
  return [...foldersAbove(file)].find((folder) => isFile(join(folder, APP_FILE)));
}

function isModule(folder: string): boolean {
  return isFile(join(folder, 'src', 'main', MODULE_FILE));
}

function isLoneModule(folder: string, file: string): boolean {
  const main = join(folder, 'src', 'main');
  const isSource = file.startsWith(join(main, 'ets') + sep) && !isFile(join(main, 'config.json'));
  return isModule(folder) || (isSource && isFolder(join(main, 'resources')));
}

function moduleFolders(root: string, profile: Config): string[] {
  const listed = listedModuleFolders(profile).filter(isModule);
  const folders = listed.length > 0 ? listed : subfoldersOf(root, 3).filter(isModule);
  return folders.map((folder) => realpathSync.native(folder));
}

function testModuleOf({ folder, name }: ProjectModule): ProjectModule[] {
  const sources = join(folder, 'src', TEST_SOURCES);
  return isFile(join(sources, MODULE_FILE)) ? [readModule(sources, `${name}_test`)] : [];
}

function mainOf(modules: readonly ProjectModule[]): ProjectModule | undefined {
  const entries = modules.filter(({ type, mainAbility }) => type === 'entry' && mainAbility);
  return (
    entries.find(({ abilities }) => abilities.some(isOnHomeScreen)) ??
    entries[0] ??
    modules.find(({ mainAbility }) => mainAbility) ??
    modules.find(({ type }) => type === 'entry') ??
    modules[0]
  );
}

/** A version is written as `12`, `"12"` or `"5.0.0(12)"`, in the product or, before 2024, the app. */
function targetApiOf(app: Config): number | undefined {
  const product = defaultEntry(app.list('products'));
  for (const field of ['targetSdkVersion', 'compileSdkVersion', 'compatibleSdkVersion']) {
    const version = product?.at(field).value ?? app.at(field).value;
    if (typeof version === 'number') return version;
    const digits =
      typeof version === 'string' && (/\((\d+)\)/.exec(version) ?? /^(\d+)/.exec(version));
    if (digits) return Number(digits[1]);
  }
  return undefined;
}
