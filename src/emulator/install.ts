import { quote } from '../base/text.js';
import type { Device } from '../device/device.js';
import { forgetIfChanged, remembered } from '../project/file-memo.js';
import { toPath } from '../project/find-file.js';
import type { Project } from '../project/project.js';
import { installProject, projectOf } from '../system/app-project.js';

declare module '../device/host.js' {
  interface HostSettings {
    /** The user has chosen `bundleName`, so it holds for every project. */
    readonly isBundleChosen?: boolean;
  }
}

/** Simulated emulators come by the thousand, so they share a project until its files change. */
export async function loadProject(path: string | URL, isSimulated: boolean): Promise<Project> {
  const { readProject } = await import('../project/read-project.js');
  if (!isSimulated) return readProject(path);
  forgetIfChanged();
  return remembered(`project ${toPath(path)}`, () => readProject(path));
}

/** Gives a device a project other than the emulator's. */
export function installOwn(device: Device, project: Project): void {
  if (!device.host.settings.isBundleChosen) device.ownBundleName = project.bundleName;
  installProject(device, project);
}

/** Ends the app, and puts another version of it in its place. */
export async function update(device: Device, path: string | URL): Promise<void> {
  const project = await device.scheduler.outside(loadProject(path, !!device.host.simulation));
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
