import type { Device } from '../device/device.js';
import { LoadError } from '../project/load-error.js';
import { moduleAround, projectAround } from '../project/read-project.js';
import { adoptProject, projectOf } from '../system/app-project.js';

/** Gives a device that has no project yet the one that `file` lies in. */
export function enterProjectOf(device: Device, file: string): void {
  if (projectOf(device)) return;
  try {
    const project = projectAround(file);
    if (!project) return;
    const module = moduleAround(project, file);
    // A library's code runs in the context of the module that uses it.
    const isLibrary = !module || ['har', 'shared'].includes(module.type);
    adoptProject(device, project, isLibrary ? project.mainModule : module);
  } catch (error) {
    if (!(error instanceof LoadError)) throw error;
    // The user asked for the file, which may need nothing of its project.
    device.hints.explain(
      'project-unreadable',
      `The file runs without its project's modules and resources. ${error.message}`,
    );
  }
}
