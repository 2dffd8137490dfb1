import { AsyncLocalStorage } from 'node:async_hooks';
import type { Device } from '../device/device.js';
import { Output } from '../device/output.js';
import type { Emulator } from '../emulator/emulator.js';
import { holdingProcess } from '../network/timing.js';
import { holdPeersDuring } from '../system/ability/own-launch.js';
import { describeErrorAfterHints } from '../loader/describe-error.js';
import { drained, onStrayError } from './process-events.js';

/** What `arkdata run` was given: a file or a project. */
export interface RunnableApp {
  /** For messages. */
  readonly name: string;
  /** Whether it goes on after a rejection that nothing handles, as an app on a device does. */
  readonly survivesRejections: boolean;
  launch(device: Device): Promise<void>;
  end(device: Device): Promise<void>;
}

export interface RunPlan {
  readonly app: RunnableApp;
  readonly emulator: Emulator;
  readonly devices: readonly Device[];
  readonly setUp: () => Promise<void>;
  readonly keepRunning: boolean;
  /** Resolves to the exit status on Ctrl-C. */
  readonly interruption: Promise<number>;
}

/** How long the calls that an interrupted app makes on its way out may take. */
const FAREWELL = { stallMs: 2000, totalMs: 2000 };

/** An app running on each device, from launch until its work is done, it crashes, or Ctrl-C. */
export class AppRun {
  readonly #running = new AsyncLocalStorage<Device>();
  readonly #reported = new Set<string>();

  constructor(private readonly plan: RunPlan) {}

  /** Resolves to the exit status. */
  toItsEnd(): Promise<number> {
    return new Promise((resolve) => {
      const crash = (error: unknown): void => {
        this.#report(error);
        resolve(1);
      };
      onStrayError((error, kind) => {
        if (kind === 'rejection' && this.plan.app.survivesRejections) {
          this.#report(error, 'Unhandled rejection. ');
        } else crash(error);
      });
      this.#live().then((status) => resolve(this.#reported.size > 0 ? 1 : status), crash);
    });
  }

  /** Launches the app on every device. A failure is printed, and rejects. */
  async launch(): Promise<void> {
    const { app, devices } = this.plan;
    await Promise.all(
      devices.map((device) => this.#on(device, () => holdPeersDuring(device, app.launch(device)))),
    );
  }

  /** Takes the app to `onDestroy` on every device. A failure is printed, and rejects. */
  async end(): Promise<void> {
    const { app, devices } = this.plan;
    for (const device of devices.toReversed()) await this.#on(device, () => app.end(device));
  }

  async #live(): Promise<number> {
    const { app, emulator, interruption, keepRunning, setUp } = this.plan;
    const launched = setUp().then(() => this.launch());
    let status: number | void = await Promise.race([
      unlessStuck(launched, `A top-level await in ${app.name} or its imports`),
      interruption,
    ]);
    if (keepRunning) status ??= await holdingProcess(interruption);
    status ??= await Promise.race([drained(), interruption]);
    await unlessStuck(this.end(), 'onDestroy');
    const { activity } = emulator.host;
    status ??= await Promise.race([drained(), interruption]);
    if (status !== undefined) await activity.idle(FAREWELL);
    else if (activity.describe().length === 0) await emulator.settled();
    return status ?? 0;
  }

  /** Runs `work` so that an error from it, now or in a later callback, is labelled by device. */
  #on(device: Device, work: () => Promise<void>): Promise<void> {
    const reporting = async (): Promise<void> => {
      try {
        await work();
      } catch (error) {
        this.#report(error);
        throw error;
      }
    };
    // Tracking slows every promise, and one device needs none.
    return this.plan.devices.length > 1 ? this.#running.run(device, reporting) : reporting();
  }

  /** Each error once: the same code on another device, or the shutdown, would repeat it. */
  #report(error: unknown, preamble = ''): void {
    const { app, devices } = this.plan;
    const text = describeErrorAfterHints(error);
    if (app.survivesRejections ? this.#reported.has(text) : this.#reported.size > 0) return;
    this.#reported.add(text);
    const device = devices.length > 1 ? this.#running.getStore() : devices[0];
    if (device) device.service(Output).write('stderr', preamble + text);
    else process.stderr.write(`${preamble}${text}\n`);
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
