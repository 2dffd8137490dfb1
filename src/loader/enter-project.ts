import { sep } from 'node:path';
import type { Device } from '../device/device.js';
import { Grants } from '../device/permissions.js';
import { LoadError } from '../project/load-error.js';
import { moduleAround, projectAround } from '../project/read-project.js';
import { homeModuleOf, installProject, projectOf } from '../system/app-project.js';
import { resourceGlobals } from '../system/resources/resource.js';
import { withoutNodeGlobals } from './without-node-globals.js';

/** Gives a device that has no project yet the one that `file` lies in. */
export function enterProjectOf(device: Device, file: string): void {
  if (projectOf(device)) return;
  try {
    const project = projectAround(file);
    if (!project) return;
    const module = moduleAround(project, file);
    // A library's code runs in the context of the module that uses it.
    const isLibrary = !module || ['har', 'shared'].includes(module.type);
    device.kept(Grants).presumesConsent = true;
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

/** The globals of the files that one loader runs. */
export class FileGlobals {
  #asOnDevice: object | undefined;

  constructor(
    private readonly device: Device,
    private readonly globals: Record<string, unknown>,
  ) {}

  /**
   * The app's own sources lack the globals of Node.js, which tests and scripts keep. `$r` means the
   * resources of the file's module, unless that is a HAR.
   */
  of(file: string): object {
    const { device } = this;
    const project = projectOf(device);
    const module = project && moduleAround(project, file);
    if (!module) return this.globals;
    const globals =
      !module.isTest && file.startsWith(module.sourceFolder + sep)
        ? (this.#asOnDevice ??= withoutNodeGlobals(device, this.globals))
        : this.globals;
    if (module.type === 'har' || module === homeModuleOf(device)) return globals;
    const own = Object.getOwnPropertyDescriptors(resourceGlobals(device, module.name));
    return Object.create(globals, own) as object;
  }
}
