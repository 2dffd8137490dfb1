import { join } from 'node:path';
import { defaultDataDir } from '../device/default-device.js';
import { findEntryFile } from '../loader/loader.js';
import { isFile, isFolder, toPath } from '../project/find-file.js';
import { shortPath } from '../project/load-error.js';
import { findFileOrFolder } from '../project/oh-packages.js';
import { endApp, launchApp } from '../system/ability/launch.js';
import { addAppDevices, createAppEmulator, runSetup } from './app-emulator.js';
import { AppRun, type RunnableApp } from './app-run.js';
import { announceInspector } from './inspect.js';
import type { NetworkFlags } from './network-options.js';
import type { AppFlags } from './options.js';
import { exit, interrupted } from './process-events.js';
import { FileApp } from './run-file.js';

export interface RunFlags extends AppFlags, NetworkFlags {
  readonly ability?: string;
  readonly inspect?: boolean;
  readonly port?: number;
  readonly watch?: boolean;
}

/** `arkdata run`. */
export async function run(target: string | undefined, flags: RunFlags): Promise<never> {
  const project = target === undefined || meansProject(target) ? toPath(target ?? '.') : undefined;
  const path = project ?? findEntryFile(target);
  const app = project ? projectApp(project, flags) : new FileApp(path);
  if (!project && flags.ability) throw new Error('--ability needs a project, not a file.');
  if (!project && flags.watch)
    return (await import('./watch-command.js')).watchCommand([path], flags);
  const emulator = await createAppEmulator(path, { dataDir: defaultDataDir(), ...flags, project });
  if (emulator.address) process.stderr.write(`Listening for peers on ${emulator.address}\n`);
  // Before the devices, so that the timeline misses nothing.
  const inspector = flags.inspect
    ? await emulator.inspect({ port: flags.port, keepAddress: true })
    : undefined;
  const devices = await addAppDevices(emulator, flags);
  const interruption = interrupted();
  if (inspector) announceInspector(inspector.url);
  if (project && (inspector || flags.watch)) {
    await runSetup(devices[0], flags);
    return (await import('./live-run.js')).liveRun(emulator, app, interruption, flags);
  }
  if (inspector) (await import('../inspector/apps.js')).Apps.of(emulator).app = app;
  const status = await new AppRun({
    app,
    emulator,
    devices,
    interruption,
    keepRunning: flags.keepRunning === true,
    setUp: () => runSetup(devices[0], flags),
  }).toItsEnd();
  // What an app that failed has left behind is worth a look too.
  if (inspector) await interruption;
  await emulator.close();
  return exit(status);
}

/** Any other folder with a main file, such as a library, stands for that file. */
function meansProject(target: string): boolean {
  const path = toPath(target);
  return isFolder(path) && (isFile(join(path, 'AppScope', 'app.json5')) || !findFileOrFolder(path));
}

function projectApp(folder: string, { ability }: RunFlags): RunnableApp {
  return {
    name: shortPath(folder),
    survivesRejections: true,
    launch: (device) => launchApp(device, ability ? { abilityName: ability } : {}),
    end: endApp,
  };
}
