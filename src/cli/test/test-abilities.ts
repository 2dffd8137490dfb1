import { basename, join } from 'node:path';
import type { Device } from '../../device/device.js';
import { Loader } from '../../loader/loader.js';
import { findFile, foldersAbove } from '../../project/find-file.js';
import { LoadError, shortPath } from '../../project/load-error.js';
import type { ProjectModule } from '../../project/project.js';
import { TEST_SOURCES } from '../../project/read-module.js';
import { moduleAround } from '../../project/read-project.js';
import { isAbilityClass } from '../../system/ability/ability-classes.js';
import { abilityContextOf } from '../../system/ability/context.js';
import { launchApp } from '../../system/ability/launch.js';
import { projectOf } from '../../system/app-project.js';
import { AppStorage } from '../../ui/state/app-storage.js';
import { startUndeclaredAbility, TEST_ABILITY } from '../../system/test-kit/test-ability.js';

const STORAGE_KEY = 'TestAbilityContext';

/** What a device starts to run the suites of one `ohosTest` folder. */
export interface TestHost {
  readonly module: ProjectModule | undefined;
  /** The file of its TestAbility. DevEco now generates that, so a newer project has none. */
  readonly file: string | undefined;
}

/** One for each `ohosTest` folder that holds any of `files`. */
export function testHostsOf(device: Device, files: readonly string[]): TestHost[] {
  const project = projectOf(device);
  const folders = files.flatMap(
    (file) => [...foldersAbove(file)].find((folder) => basename(folder) === TEST_SOURCES) ?? [],
  );
  return [...new Set(folders)].flatMap((folder) => {
    const around = project && moduleAround(project, join(folder, 'ets'));
    const module = around?.isTest ? around : undefined;
    const usual = ['ets', '.'].map((sources) => join(folder, sources, 'testability', TEST_ABILITY));
    const file = declaredFile(module) ?? usual.map(findFile).find(Boolean);
    return module || file ? { module, file } : [];
  });
}

function declaredFile(module: ProjectModule | undefined): string | undefined {
  try {
    return module?.mainAbility?.file;
  } catch {
    // Starting the ability reports that its file is missing.
    return undefined;
  }
}

/** Starts a host's ability. */
export async function startTestHost(device: Device, { module, file }: TestHost): Promise<void> {
  const moduleName = module?.name;
  if (module?.mainAbility) return launchApp(device, { moduleName });
  if (!file) return startUndeclaredAbility(device, { moduleName });
  const Ability = (await device.service(Loader).load(file)).default;
  if (isAbilityClass(Ability)) return startUndeclaredAbility(device, { moduleName, Ability });
  throw new LoadError(`The default export of ${shortPath(file)} does not extend UIAbility.`);
}

/** In place of a host whose own ability failed. */
export function startBareHost(device: Device, { module }: TestHost): Promise<void> {
  return startUndeclaredAbility(device, { moduleName: module?.name });
}

/**
 * Puts the context where the TestAbilities of DevEco's templates leave it. The function returned
 * does so again for the ability then in front, except where that has left something of its own.
 */
export function offerTestContext(device: Device): () => void {
  const storage = device.service(AppStorage);
  const { globals } = device.service(Loader);
  const first = abilityContextOf(device);
  storage.setOrCreate(STORAGE_KEY, first);
  globals.abilityContext ??= first;
  return () => {
    const context = abilityContextOf(device);
    if (storage.get(STORAGE_KEY) === first) storage.set(STORAGE_KEY, context);
    if (globals.abilityContext === first) globals.abilityContext = context;
  };
}
