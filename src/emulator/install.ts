import { quote } from '../base/text.js';
import type { Device } from '../device/device.js';
import type { Project } from '../project/project.js';
import { installProject, projectOf } from '../system/app-project.js';

declare module '../device/host.js' {
  interface HostSettings {
    /** The user has chosen `bundleName`, so it holds for every project. */
    readonly isBundleChosen?: boolean;
  }
}

/** The code that reads projects loads on first use. */
export async function loadProject(path: string | URL): Promise<Project> {
  return (await import('../project/read-project.js')).readProject(path);
}

/** Gives a device a project other than the emulator's. */
export function installOwn(device: Device, project: Project): void {
  if (!device.host.settings.isBundleChosen) device.ownBundleName = project.bundleName;
  installProject(device, project);
}

/** Ends the app, and puts another version of it in its place. */
export async function update(device: Device, path: string | URL): Promise<void> {
  const project = await device.scheduler.outside(loadProject(path));
  const [before, after] = [projectOf(device)?.bundleName, project.bundleName];
  if (before && after && before !== after) {
    throw new Error(
      `Cannot install ${quote(after)} on ${quote(device.name)}, which has ${quote(before)}: an ` +
        'update must have the same bundleName. Another app needs another device, as in addDevice({ name, project }).',
    );
  }
  await device.endApp();
  if (before) installProject(device, project);
  else installOwn(device, project);
}
