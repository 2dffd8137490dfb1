import type { Device } from '../device/device.js';
import { LoadError } from '../project/load-error.js';
import { moduleAround, projectAround } from '../project/read-project.js';
import { homeModuleOf, installProject, projectOf } from '../system/app-project.js';
import { resourceGlobals } from '../system/resources/resource.js';

/** Gives a device that has no project yet the one that `file` lies in. */
export function enterProjectOf(device: Device, file: string): void {
  if (projectOf(device)) return;
  try {
    const project = projectAround(file);
    if (!project) return;
    const module = moduleAround(project, file);
    // A library's code runs in the context of the module that uses it.
    const isLibrary = !module || ['har', 'shared'].includes(module.type);
    installProject(device, project, isLibrary ? project.mainModule : module);
  } catch (error) {
    if (!(error instanceof LoadError)) throw error;
    // The user asked for the file, which may need nothing of its project.
    device.hints.report(
      'project-unreadable',
      `The file runs without its project's modules and resources. ${error.message}`,
    );
  }
}

/** The globals of `file`: its `$r` means its own module's resources, unless it is a HAR's. */
export function withModuleResources(device: Device, file: string, globals: object): object {
  const project = projectOf(device);
  const module = project && moduleAround(project, file);
  if (!module || module.type === 'har' || module === homeModuleOf(device)) return globals;
  const own = Object.getOwnPropertyDescriptors(resourceGlobals(device, module.name));
  return Object.create(globals, own) as object;
}
