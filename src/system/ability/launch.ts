// How a user starts and ends the app: from a test, the command line or the inspector.
import { SyncError } from '../../replica/sync/sync-error.js';
import type { Device } from '../../device/device.js';
import { AppErrors } from '../../device/app-errors.js';
import { projectOf } from '../app-project.js';
import { AbilityClasses } from './ability-classes.js';
import { AbilityManager } from './ability-manager.js';
import { AbilityStack } from './ability-stack.js';
import { copyWant } from './copy-want.js';
import { type DeclaredAbility, declaredAbilities, mainAbilityOf } from './declared-abilities.js';
import type { RunningAbility } from './running-ability.js';
import type { UIAbility } from './ui-ability.js';

/** From this API version on, Back on the last page hides an ability instead of ending it. */
const FIRST_API_THAT_STAYS = 12;

/** The options of `launch`. */
export interface LaunchOptions {
  /** By default the ability that the home screen starts. */
  readonly abilityName?: string;
  /** Needed only if two modules have an ability of that name. */
  readonly moduleName?: string;
  /** What the ability finds in `want.parameters`. */
  readonly parameters?: Readonly<Record<string, unknown>>;
}

/** Brings an ability of the project to the foreground. Rejects with what its callbacks throw. */
export async function launchApp(device: Device, options: LaunchOptions = {}): Promise<void> {
  const main = mainAbilityOf(device);
  const project = projectOf(device);
  if (!project) {
    throw new Error("launch() needs a DevEco project, as in createEmulator({ project: 'MyApp' }).");
  }
  const { moduleName } = options;
  const abilityName =
    options.abilityName ??
    project.modules.find(({ name }) => name === moduleName)?.mainAbility?.name ??
    main.declaration?.name;
  if (abilityName === undefined) {
    throw new Error(`The module ${main.moduleName} declares no ability in its module.json5.`);
  }
  const want = copyWant('launch', { ...options, abilityName });
  const manager = device.service(AbilityManager);
  let declared: DeclaredAbility;
  try {
    declared = manager.find(want);
  } catch (error) {
    throw error instanceof SyncError ? new TypeError(error.message) : error;
  }
  const running = await manager.start(declared, want);
  void device.host.activity.idle().then(() => explainMissingPage(device, running));
}

/** An ability that loads its page from a callback waits for ever if that call was skipped. */
function explainMissingPage(device: Device, { declared, windowStage }: RunningAbility): void {
  if (device.stopped || !windowStage || windowStage.loaded) return;
  const skipped = device.service(AppErrors).lastSkipped;
  if (skipped === undefined) return;
  device.hints.report(
    'page-not-loaded',
    `${declared.name} has not called loadContent, so the screen is empty. It may be waiting for a ` +
      `callback of ${skipped}, which was skipped. Supply that call with registerStandIn or device.standIn.`,
  );
}

/** The Back key, where no page has taken it. */
export function pressBack(device: Device): Promise<void> {
  const running = device.service(AbilityStack).front;
  if (running?.state !== 'foreground') return Promise.resolve();
  const manager = device.service(AbilityManager);
  const staysByDefault = (projectOf(device)?.targetApi ?? Infinity) >= FIRST_API_THAT_STAYS;
  const stays = running.instance.onBackPressed?.() ?? staysByDefault;
  return stays ? manager.sendToBack(running) : manager.end(running);
}

/** Takes every running ability, and then each module's stage, to `onDestroy`. */
export function endApp(device: Device): Promise<void> {
  return device.service(AbilityManager).endAll();
}

/** Launches the class of a file that is run by itself. */
export async function launchAbility(
  device: Device,
  Ability: new () => UIAbility,
  file?: string,
): Promise<void> {
  const declared =
    declaredAbilities(device).find((ability) => isIn(file, ability)) ?? mainAbilityOf(device);
  device.service(AbilityClasses).give(declared, Ability);
  await device.service(AbilityManager).start(declared, {});
}

function isIn(file: string | undefined, { declaration }: DeclaredAbility): boolean {
  try {
    return file !== undefined && declaration?.file === file;
  } catch {
    // Another ability's missing file is no concern of this one.
    return false;
  }
}
