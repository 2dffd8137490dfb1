import { AsyncLocalStorage } from 'node:async_hooks';
import { isRecord } from '../base/guards.js';
import { DEFAULT_DEVICE_NAME, defaultDataDir } from '../device/default-device.js';
import type { Device } from '../device/device.js';
import { Output } from '../device/output.js';
import type { Emulator } from '../emulator/emulator.js';
import { LoadError, shortPath } from '../project/load-error.js';
import { findEntryFile, Loader } from '../loader/loader.js';
import { stageFileAround } from '../project/read-module.js';
import { holdingProcess } from '../network/timing.js';
import {
  isAbilityClass,
  isAbilityStageClass,
  launchAbility,
  launchAbilityStage,
} from '../system/ability/launch.js';
import { holdPeersDuring } from '../system/ability/own-launch.js';
import { addAppDevice, createAppEmulator, runSetup } from './app-emulator.js';
import { describeErrorAfterHints } from './describe-error.js';
import { announceInspector } from './inspect.js';
import type { NetworkFlags } from './network-options.js';
import type { AppFlags } from './options.js';
import { drained, exit, interrupted, onStrayError } from './process-events.js';

export interface RunFlags extends AppFlags, NetworkFlags {
  readonly device?: readonly string[];
  readonly inspect?: boolean;
}

/** How long the calls that an interrupted app makes on its way out may take. */
const FAREWELL = { stallMs: 2000, totalMs: 2000 };

/** `arkdata run`. */
export async function run(file: string, flags: RunFlags): Promise<never> {
  const entry = findEntryFile(file);
  const emulator = await createAppEmulator(entry, { dataDir: defaultDataDir(), ...flags });
  if (emulator.address) process.stderr.write(`Listening for peers on ${emulator.address}\n`);
  // Before the devices, so that the timeline misses nothing.
  const inspector = flags.inspect ? await emulator.inspect() : undefined;
  const devices: Device[] = [];
  for (const name of flags.device ?? [DEFAULT_DEVICE_NAME]) {
    devices.push(await addAppDevice(emulator, name));
  }
  const interruption = interrupted();
  if (inspector) announceInspector(inspector.url);
  const status = await new AppRun(emulator, devices, interruption).toItsEnd(entry, flags);
  // What an app that failed has left behind is worth a look too.
  if (inspector) await interruption;
  await emulator.close();
  return exit(status);
}

/** One file running on each device, from launch until its work is done, it fails, or Ctrl-C. */
class AppRun {
  /** What undoes each launch. */
  readonly #endings: [Device, () => unknown][] = [];
  readonly #running = new AsyncLocalStorage<Device>();
  #failed = false;

  constructor(
    private readonly emulator: Emulator,
    private readonly devices: readonly Device[],
    private readonly interruption: Promise<number>,
  ) {}

  /** Resolves to the exit status. */
  toItsEnd(entry: string, flags: RunFlags): Promise<number> {
    return new Promise((resolve) => {
      const fail = (error: unknown): void => {
        this.#report(error);
        resolve(1);
      };
      onStrayError(fail);
      this.#live(entry, flags).then(resolve, fail);
    });
  }

  async #live(entry: string, flags: RunFlags): Promise<number> {
    const { interruption } = this;
    let status: number | void = await Promise.race([
      unlessStuck(
        this.#launchAll(entry, flags),
        `A top-level await in ${shortPath(entry)} or its imports`,
      ),
      interruption,
    ]);
    if (flags.keepRunning) status ??= await holdingProcess(interruption);
    status ??= await Promise.race([drained(), interruption]);
    for (const [device, end] of this.#endings.toReversed()) {
      await unlessStuck(this.#on(device, end), 'onDestroy');
    }
    const { activity } = this.emulator.host;
    status ??= await Promise.race([drained(), interruption]);
    if (status !== undefined) await activity.idle(FAREWELL);
    else if (activity.describe().length === 0) await this.emulator.settled();
    return status ?? 0;
  }

  async #launchAll(entry: string, flags: AppFlags): Promise<void> {
    await runSetup(this.devices[0]!, flags);
    await Promise.all(
      this.devices.map((device) =>
        this.#on(device, () => holdPeersDuring(device, this.#launch(device, entry))),
      ),
    );
  }

  async #launch(device: Device, entry: string): Promise<void> {
    const exports = await device.service(Loader).load(entry);
    const Main = exports.default;
    if (!isAbilityClass(Main) && !isAbilityStageClass(Main) && hasLifeCycle(exports)) {
      device.hints.warn(
        'ability-not-launched',
        `${shortPath(entry)} was loaded, but its onCreate is not called: only a default export ` +
          'that extends UIAbility is launched.',
      );
    }
    const Stage = isAbilityClass(Main) ? await loadStage(device, entry) : Main;
    if (isAbilityStageClass(Stage)) this.#endings.push([device, launchAbilityStage(device, Stage)]);
    if (isAbilityClass(Main))
      this.#endings.push([device, await launchAbility(device, Main, entry)]);
  }

  /** Runs `work` so that an error from it, now or in a later callback, is labelled by device. */
  #on(device: Device, work: () => unknown): Promise<void> {
    const reporting = async (): Promise<void> => {
      try {
        await work();
      } catch (error) {
        this.#report(error);
        throw error;
      }
    };
    // Tracking slows every promise, and one device needs none.
    return this.devices.length > 1 ? this.#running.run(device, reporting) : reporting();
  }

  /** Only the first error: the same file on another device, or the shutdown, would repeat it. */
  #report(error: unknown): void {
    if (this.#failed) return;
    this.#failed = true;
    const device = this.devices.length > 1 ? this.#running.getStore() : this.devices[0];
    if (device) device.service(Output).write('stderr', describeErrorAfterHints(error));
    else process.stderr.write(`${describeErrorAfterHints(error)}\n`);
  }
}

/** Whether a file looks like an entry point: an ability of any kind, or the FA model's app object. */
function hasLifeCycle(exports: Record<string, unknown>): boolean {
  const Main = exports.default;
  const instance: unknown = typeof Main === 'function' ? Main.prototype : Main;
  if (isRecord(instance) && Object.hasOwn(instance, 'onCreate')) return true;
  return Object.keys(exports).some((name) => isAbilityClass(exports[name]));
}

/** The module's AbilityStage. The user did not ask for it, so one that cannot load stops nothing. */
async function loadStage(device: Device, entry: string): Promise<unknown> {
  try {
    const file = stageFileAround(entry);
    return file && (await device.service(Loader).load(file)).default;
  } catch (error) {
    if (!(error instanceof LoadError)) throw error;
    device.hints.warn('ability-stage-skipped', `The AbilityStage was not run. ${error.message}`);
    return undefined;
  }
}

/** Rejects if nothing is left that could ever settle `work`. */
function unlessStuck(work: Promise<void>, what: string): Promise<void> {
  return new Promise((resolve, reject) => {
    const stuck = (): void =>
      reject(new Error(`${what} waits for something that can never happen.`));
    process.once('beforeExit', stuck);
    void work.then(resolve, reject).finally(() => process.off('beforeExit', stuck));
  });
}
