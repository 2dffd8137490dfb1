// Which project a device runs. Kept outside the services, as it outlives a restart.
import type { Device } from '../device/device.js';
import type { Host } from '../device/host.js';
import type { Project, ProjectModule } from '../project/project.js';

/** The name of the one module of an app that has no project, as in a new DevEco project. */
export const DEFAULT_MODULE_NAME = 'entry';

/** What a call does that the emulator does not have. */
export type Unemulated = 'throw' | 'skip';

export const UNEMULATED_MODES: readonly Unemulated[] = ['throw', 'skip'];

/** The options of an emulator that concern the app on its devices. */
export interface AppSettings {
  readonly project?: Project;
  readonly unemulated?: Unemulated;
  readonly language?: string;
  readonly dataGroups?: readonly string[];
}

const settings = new WeakMap<Host, AppSettings>();
const found = new WeakMap<Device, { project: Project; module: ProjectModule }>();

export function setAppSettings(host: Host, chosen: AppSettings): void {
  settings.set(host, chosen);
}

export function appSettingsOf(device: Device): AppSettings {
  return settings.get(device.host) ?? {};
}

export function skipsUnemulated(device: Device): boolean {
  const { project, unemulated } = appSettingsOf(device);
  return unemulated ? unemulated === 'skip' : project !== undefined;
}

/** Makes the project around a file that a device loads its own, unless it has one. */
export function adoptProject(device: Device, project: Project, module: ProjectModule): void {
  if (!projectOf(device)) found.set(device, { project, module });
}

/** The emulator's `project`, or else the one around the first file that the device loaded. */
export function projectOf(device: Device): Project | undefined {
  return appSettingsOf(device).project ?? found.get(device)?.project;
}

/** Whether the user asked for the project, as opposed to loading a file that lies in one. */
export function isProjectGiven(device: Device): boolean {
  return appSettingsOf(device).project !== undefined;
}

/** The module of `device.context` while no ability runs. */
export function homeModuleOf(device: Device): ProjectModule | undefined {
  return appSettingsOf(device).project?.mainModule ?? found.get(device)?.module;
}

export function homeModuleName(device: Device): string {
  return homeModuleOf(device)?.name ?? DEFAULT_MODULE_NAME;
}
