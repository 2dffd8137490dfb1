import type { Device } from '../../device/device.js';
import type { ProjectAbility } from '../../project/project.js';
import { homeModuleName, homeModuleOf, projectOf } from '../app-project.js';

/** An ability, as its module's `module.json5` declares it. */
export interface DeclaredAbility {
  readonly name: string;
  readonly moduleName: string;
  /** Undefined for the one ability of an app that has no project. */
  readonly declaration: ProjectAbility | undefined;
}

/** As a new DevEco project names it. */
const DEFAULT_ABILITY_NAME = 'EntryAbility';

/** The ability that the home screen starts. */
export function mainAbilityOf(device: Device): DeclaredAbility {
  const declaration = homeModuleOf(device)?.mainAbility;
  const name = declaration?.name ?? DEFAULT_ABILITY_NAME;
  return { name, moduleName: homeModuleName(device), declaration };
}

/** The main ability comes first. */
export function declaredAbilities(device: Device): DeclaredAbility[] {
  const main = mainAbilityOf(device);
  const all = (projectOf(device)?.modules ?? []).flatMap(({ name: moduleName, abilities }) =>
    abilities.map((declaration) => ({ name: declaration.name, moduleName, declaration })),
  );
  return [main, ...all.filter((other) => !isSameAbility(other, main))];
}

export function isSameAbility(a: DeclaredAbility, b: DeclaredAbility): boolean {
  return a.name === b.name && a.moduleName === b.moduleName;
}
