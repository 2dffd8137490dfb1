import { AwaitedApps } from '../device/awaited-apps.js';
import type { Device } from '../device/device.js';
import { Grants } from '../device/permissions.js';
import type { Project, ProjectModule } from '../project/project.js';
import { DEFAULT_MODULE_NAME, ModuleFolders } from './module-folders.js';

/** What a call does that the emulator does not have. */
export type Unemulated = 'throw' | 'skip';

export const UNEMULATED_MODES: readonly Unemulated[] = ['throw', 'skip'];

declare module '../device/host.js' {
  interface HostSettings {
    /** What is installed on a device when it is added. */
    readonly project?: Project;
    readonly unemulated?: Unemulated;
    readonly language?: string;
    readonly dataGroups?: readonly string[];
  }
}

class InstalledApp {
  project: Project | undefined;
  home: ProjectModule | undefined;
}

/** Makes `project` the device's app, in place of any other. Its data stays. */
export function installProject(device: Device, project: Project, home = project.mainModule): void {
  const grants = device.kept(Grants);
  if (!projectOf(device) && project.mainModule.mainAbility && !grants.presumesConsent)
    device.host.service(AwaitedApps).uuids.add(device.identity.uuid);
  Object.assign(device.kept(InstalledApp), { project, home });
  grants.declares = (permission) => project.declares(permission, grants.presumesConsent);
  if (project.modules.every(({ name }) => name !== DEFAULT_MODULE_NAME))
    device.kept(ModuleFolders).handEntryTo(home.name);
}

/** The emulator's `project`, or else the one around the first file that the device loaded. */
export function projectOf(device: Device): Project | undefined {
  return device.kept(InstalledApp).project;
}

export function skipsUnemulated(device: Device): boolean {
  const { unemulated } = device.host.settings;
  return unemulated ? unemulated === 'skip' : projectOf(device) !== undefined;
}

/** The module of `device.context` while no ability runs. */
export function homeModuleOf(device: Device): ProjectModule | undefined {
  return device.kept(InstalledApp).home;
}

export function homeModuleName(device: Device): string {
  return homeModuleOf(device)?.name ?? DEFAULT_MODULE_NAME;
}
