import type { Device } from '../../device/device.js';
import { AbilityClasses } from '../ability/ability-classes.js';
import { AbilityManager } from '../ability/ability-manager.js';
import { AbilityStack } from '../ability/ability-stack.js';
import { type DeclaredAbility, declaredAbilities } from '../ability/declared-abilities.js';
import { UIAbility } from '../ability/ui-ability.js';
import type { Want } from '../ability/want.js';
import { homeModuleName, projectOf } from '../app-project.js';

/** The ability that DevEco generates for a test module that declares none. */
export const TEST_ABILITY = 'TestAbility';

/** Whether a want means the generated test ability. */
export function meansGeneratedAbility(
  device: Device,
  { abilityName = '', deviceId }: Want,
): boolean {
  const isDeclared = declaredAbilities(device).some(({ name }) => name === TEST_ABILITY);
  return !isDeclared && !deviceId && abilityName.split('.').at(-1) === TEST_ABILITY;
}

/** Brings a test ability that no `module.json5` declares to the front. By default it does nothing. */
export async function startUndeclaredAbility(
  device: Device,
  options: { moduleName?: string; Ability?: new () => UIAbility; want?: Want } = {},
): Promise<void> {
  const running = device
    .service(AbilityStack)
    .running.find(({ declared }) => declared.name === TEST_ABILITY);
  const testModule = projectOf(device)?.modules.find(({ isTest }) => isTest);
  const moduleName =
    options.moduleName ??
    running?.declared.moduleName ??
    testModule?.name ??
    homeModuleName(device);
  const declared: DeclaredAbility = { name: TEST_ABILITY, moduleName, declaration: undefined };
  device.service(AbilityClasses).give(declared, options.Ability ?? UIAbility);
  await device.service(AbilityManager).start(declared, options.want ?? {});
}
