import { join } from 'node:path';
import { HostErrors } from '../device/app-errors.js';
import { defaultDataDir } from '../device/default-device.js';
import { AppRunner, type Launch } from '../emulator/app-runner.js';
import type { Emulator } from '../emulator/emulator.js';
import { findEntryFile } from '../loader/loader.js';
import { holdingProcess } from '../network/timing.js';
import { isFile, isFolder, toPath } from '../project/find-file.js';
import { shortPath } from '../project/load-error.js';
import { findFileOrFolder } from '../project/oh-packages.js';
import { launchApp } from '../system/ability/launch.js';
import { addAppDevices, createAppEmulator } from './app-emulator.js';
import { runSetup } from '../emulator/setup-files.js';
import { announceInspector, offerExplorer } from './inspect.js';
import { launchFile } from './launch-file.js';
import type { NetworkFlags } from './network-options.js';
import type { AppFlags } from './options.js';
import { drained, exit, interrupted, onStrayError } from './process-events.js';
import { offerInspector } from './running-inspector.js';
import { watchForLoops } from './watchdog.js';

export interface RunFlags extends AppFlags, NetworkFlags {
  readonly ability?: string;
  readonly inspect?: boolean;
  readonly port?: number;
  readonly watch?: boolean;
}

/** How long the calls that an interrupted app makes on its way out may take. */
const FAREWELL_MS = 2000;

/** `arkdata run`. */
export async function run(target: string | undefined, flags: RunFlags): Promise<never> {
  const project = target === undefined || meansProject(target) ? toPath(target ?? '.') : undefined;
  const path = project ?? findEntryFile(target);
  if (!project && flags.ability) throw new Error('--ability needs a project, not a file.');
  const emulator = await createAppEmulator(path, { dataDir: defaultDataDir(), ...flags, project });
  watchForLoops(() => emulator);
  if (emulator.address) process.stderr.write(`Listening for peers on ${emulator.address}\n`);
  // Before the devices, so that the timeline misses nothing.
  const inspector =
    flags.inspect && (await emulator.inspect({ port: flags.port, keepAddress: true }));
  if (inspector) {
    offerInspector(emulator.dataDir, inspector.url);
    if (project) offerExplorer(emulator, project, flags);
  }
  const [first] = await addAppDevices(emulator, flags);
  if (inspector) await (await import('../inspector/added-devices.js')).bringBackAdded(emulator);
  const runner = AppRunner.of(emulator);
  const launch: Launch = (device) =>
    project
      ? launchApp(device, flags.ability ? { abilityName: flags.ability } : {})
      : launchFile(device, path);
  runner.launchApp = flags.watch
    ? await (await import('./watch-app.js')).watchApp(emulator, path, launch, flags)
    : launch;
  const interruption = interrupted();
  if (inspector) announceInspector(inspector.url);
  await runSetup(first, flags.setup);
  return runToEnd(emulator, shortPath(path), interruption, flags);
}

/** Runs the app until its work is done, it crashes, or Ctrl-C. With someone watching, only the last. */
export async function runToEnd(
  emulator: Emulator,
  name: string,
  interruption: Promise<number>,
  { inspect, watch, keepRunning }: Pick<RunFlags, 'inspect' | 'watch' | 'keepRunning'>,
): Promise<never> {
  const runner = AppRunner.of(emulator);
  const isWatched = inspect || watch;
  emulator.host.service(HostErrors).isTakenOver = true;
  let hasFailed = false;
  const stopped = new Promise<number>((resolve) => {
    void interruption.then(resolve);
    runner.failed.listen((kind) => {
      hasFailed = !isWatched;
      if (hasFailed && kind === 'exception') resolve(1);
    });
  });
  onStrayError((error, kind) => runner.failStray(error, kind));
  const crash = (error: unknown): void => runner.failStray(error, 'exception');
  const unlessStuck = async (work: Promise<void>, what: string): Promise<number | void> => {
    const outcome = await Promise.race([work, stopped, drained().then(() => 'stuck' as const)]);
    if (outcome !== 'stuck') return outcome;
    crash(new Error(`${what} waits for something that can never happen.`));
    return 1;
  };
  const workDone = (): Promise<number | void> => Promise.race([drained(), stopped]);

  let status = await unlessStuck(runner.launch(), `A top-level await in ${name} or its imports`);
  status ??= await (keepRunning || isWatched ? holdingProcess(stopped) : workDone());
  if (status !== undefined && status !== 1) await runner.end(undefined, FAREWELL_MS);
  status ??= (await unlessStuck(runner.end(), 'onDestroy')) ?? (await workDone());
  if (status === undefined && emulator.host.activity.describe().length === 0)
    await emulator.settled().catch(crash);
  await emulator.close();
  return exit(hasFailed ? 1 : (status ?? 0));
}

/** Any other folder with a main file, such as a library, stands for that file. */
function meansProject(target: string): boolean {
  const path = toPath(target);
  return isFolder(path) && (isFile(join(path, 'AppScope', 'app.json5')) || !findFileOrFolder(path));
}
