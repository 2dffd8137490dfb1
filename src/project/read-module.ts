import { basename, dirname, join } from 'node:path';
import { quote } from '../base/text.js';
import { Config } from './config-file.js';
import { findFile, isFile } from './find-file.js';
import { LoadError, shortPath } from './load-error.js';
import type {
  DeclaredFile,
  ProjectAbility,
  ProjectModule,
  ProjectPage,
  ProjectRoute,
  ProjectStartupTask,
} from './project.js';

export const MODULE_FILE = 'module.json5';
export const TEST_SOURCES = 'ohosTest';

const HOME_ACTIONS = ['action.system.home', 'ohos.want.action.home'];

/** Reads `src/main` or `src/ohosTest`. Without a `module.json5`, the module is named `fallback`. */
export function readModule(sourceFolder: string, fallback: string): ProjectModule {
  const config = Config.read(join(sourceFolder, MODULE_FILE)).at('module');
  const folder = dirname(dirname(sourceFolder));
  const name = config.text('name') ?? fallback;
  if (!/^[A-Za-z][\w.-]*$/.test(name)) {
    throw new LoadError(
      `${config.placeOf(name)}: ${quote(name)} is no module name. Use letters, digits and underscores.`,
    );
  }
  const abilities = config.list('abilities').map((entry) => readAbility(entry, sourceFolder));
  const mainElement = config.text('mainElement');
  return {
    name,
    type: config.text('type') ?? 'entry',
    folder,
    sourceFolder,
    isTest: basename(sourceFolder) === TEST_SOURCES,
    abilities,
    mainAbility:
      abilities.find((ability) => ability.name === mainElement && isOnHomeScreen(ability)) ??
      abilities.find(isOnHomeScreen) ??
      abilities.find((ability) => ability.name === mainElement) ??
      abilities[0],
    stageFile: stageFileOf(config),
    startupTasks: readStartupTasks(profileOf(config, 'appStartup'), sourceFolder),
    pages: readPages(profileOf(config, 'pages'), sourceFolder),
    routes: readRoutes(profileOf(config, 'routerMap'), folder),
    permissions: config.list('requestPermissions').flatMap((entry) => entry.text('name') ?? []),
  };
}

function stageFileOf(module: Config): string | undefined {
  const path = module.text('srcEntry', 'srcEntrance');
  // The test modules of 2022 name their ability's file here too.
  const abilityPaths = module.list('abilities').map((each) => each.text('srcEntry', 'srcEntrance'));
  if (abilityPaths.includes(path)) return undefined;
  return path && findFile(join(dirname(module.file), path));
}

export function isOnHomeScreen({ skills }: ProjectAbility): boolean {
  return skills.some(({ actions }) => actions.some((action) => HOME_ACTIONS.includes(action)));
}

function readAbility(config: Config, sourceFolder: string): ProjectAbility {
  const launchType = config.text('launchType') ?? 'singleton';
  return withFile(config, sourceFolder, required(config, 'srcEntry', 'srcEntrance'), {
    name: required(config, 'name'),
    exported: (config.at('exported').value ?? config.at('visible').value) === true,
    launchType: launchType === 'standard' ? 'multiton' : launchType,
    continuable: config.at('continuable').value === true,
    startsEarly: config.texts('continueType')[0]?.endsWith('_ContinueQuickStart') === true,
    label: config.text('label'),
    skills: config
      .list('skills')
      .map((skill) => ({ actions: skill.texts('actions'), entities: skill.texts('entities') })),
  });
}

function readStartupTasks(profile: Config | undefined, sourceFolder: string): ProjectStartupTask[] {
  return (profile?.list('startupTasks') ?? []).map((task) =>
    withFile(task, sourceFolder, required(task, 'srcEntry'), {
      name: required(task, 'name'),
      dependencies: task.texts('dependencies'),
      isAutomatic: task.at('excludeFromAutoStart').value !== true,
    }),
  );
}

function readPages(profile: Config | undefined, sourceFolder: string): ProjectPage[] {
  return (profile?.list('src') ?? []).map((page) => {
    const name = typeof page.value === 'string' ? page.value : required(page, 'name');
    return withFile(page, join(sourceFolder, 'ets'), name, { name });
  });
}

function readRoutes(profile: Config | undefined, folder: string): ProjectRoute[] {
  return (profile?.list('routerMap') ?? []).map((route) =>
    withFile(route, folder, required(route, 'pageSourceFile'), {
      name: required(route, 'name'),
      buildFunction: required(route, 'buildFunction'),
      data: route.record('data'),
    }),
  );
}

/** The file that a field such as `"pages": "$profile:main_pages"` points to. */
function profileOf(module: Config, field: string): Config | undefined {
  const reference = module.text(field);
  if (!reference) return undefined;
  const name = `${reference.replace('$profile:', '')}.json`;
  const profile = Config.read(join(dirname(module.file), 'resources', 'base', 'profile', name));
  if (profile.exists) return profile;
  throw new LoadError(
    `${module.placeOf(reference)} names ${quote(reference)}, but there is no ${shortPath(profile.file)}.`,
  );
}

function required(config: Config, ...names: [string, ...string[]]): string {
  const text = config.text(...names);
  if (text) return text;
  const name = config.text('name');
  const place = name ? config.placeOf(name) : shortPath(config.file);
  throw new LoadError(`${place}: an entry lacks its ${quote(names[0])}.`);
}

/** The file is looked for when it is needed, so that one missing page does not stop the others. */
function withFile<T extends object>(
  config: Config,
  folder: string,
  path: string,
  fields: T,
): T & DeclaredFile {
  let file: string | undefined;
  const get = (): string => {
    const wanted = join(folder, path.replaceAll('\\', '/'));
    // DevEco takes either extension for the other.
    if (!file || !isFile(file)) file = findFile(wanted) ?? findFile(wanted.replace(/\.e?ts$/, ''));
    if (file) return file;
    throw new LoadError(
      `${config.placeOf(path)} names ${quote(path)}, but there is no such file in ${shortPath(folder)}.`,
    );
  };
  return Object.defineProperty(fields, 'file', { get }) as T & DeclaredFile;
}
