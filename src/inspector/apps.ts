import { AsyncLocalStorage } from 'node:async_hooks';
import { Signal } from '../base/signal.js';
import { setTimeout } from '../base/time.js';
import type { Device } from '../device/device.js';
import { Output } from '../device/output.js';
import { EmulatedDevice } from '../emulator/emulated-device.js';
import type { Emulator } from '../emulator/emulator.js';
import { describeError } from '../loader/describe-error.js';
import { endApp, launchApp } from '../system/ability/launch.js';
import { holdPeersDuring } from '../system/ability/own-launch.js';
import { AppErrors, userAction } from '../system/app-errors.js';
import { isProjectGiven } from '../system/app-project.js';

/** How long the calls that an app makes on its way out may take. */
const FAREWELL_MS = 300;

export interface App {
  launch(device: Device): Promise<void>;
  end(device: Device): Promise<void>;
}

const byEmulator = new WeakMap<Emulator, Apps>();

/** The app on each device of an emulator: starts it again, and knows why it last failed. */
export class Apps {
  /** Fires when a start ends, and when a failure comes or goes. */
  readonly changed = new Signal();
  readonly failures = new Map<EmulatedDevice, string>();
  /** The devices between a restart and the end of the start that follows, with that start's mark. */
  readonly starting = new Map<EmulatedDevice, symbol>();
  /** Tells whose code an error came from that nothing caught. */
  readonly running = new AsyncLocalStorage<EmulatedDevice>();
  /** What a command runs. Without it, the emulator's project, if there is one. */
  app: App | undefined;
  readonly #reported = new WeakSet<object>();
  #latest: Promise<unknown> = Promise.resolve();

  private constructor(private readonly emulator: Emulator) {
    // A restart makes a device's services anew.
    const follow = (device: EmulatedDevice): void => {
      if (!isProjectGiven(EmulatedDevice.unwrap(device))) return;
      EmulatedDevice.unwrap(device)
        .service(AppErrors)
        .thrown.listen((error) => this.fail(device, error));
    };
    emulator.devices.forEach(follow);
    emulator.host.events.listen((event) => {
      if (event.type !== 'device' || (event.state !== 'added' && event.state !== 'restarted'))
        return;
      const device = emulator.devices.find(({ name }) => name === event.device)!;
      this.failures.delete(device);
      follow(device);
    });
  }

  static of(emulator: Emulator): Apps {
    const apps = byEmulator.get(emulator) ?? new Apps(emulator);
    byEmulator.set(emulator, apps);
    return apps;
  }

  /** Does what a user does. It never rejects: a failure goes to the device's screen and its log. */
  async perform(device: EmulatedDevice, label: string, act: () => unknown): Promise<void> {
    const mark = this.starting.get(device);
    const attempt = async (): Promise<void> => {
      try {
        await act();
      } catch (error) {
        // What a restart has cut short has nothing to say any more.
        if (this.starting.get(device) === mark) this.fail(device, error);
      }
    };
    // What the app throws later, on any device, has been heard of by `follow`.
    await this.running
      .run(device, () => userAction(EmulatedDevice.unwrap(device), label, attempt))
      .catch(() => undefined);
  }

  async launch(device: EmulatedDevice): Promise<void> {
    const mark = Symbol();
    const own = EmulatedDevice.unwrap(device);
    this.starting.set(device, mark);
    const app = this.#appOn(device);
    if (app) await this.perform(device, 'launch', () => holdPeersDuring(own, app.launch(own)));
    if (this.starting.get(device) === mark) this.starting.delete(device);
    this.changed.emit();
  }

  /** Many apps save in `onBackground` or `onDestroy`. */
  async end(device: EmulatedDevice): Promise<void> {
    this.starting.set(device, Symbol());
    await Promise.race([
      this.perform(device, 'ending the app', () =>
        this.#appOn(device)?.end(EmulatedDevice.unwrap(device)),
      ),
      new Promise((resolve) => setTimeout(resolve, FAREWELL_MS)),
    ]);
  }

  /** Prints an error, once, and unless the app survives it, puts it on the screen. */
  fail(device: EmulatedDevice, error: unknown, isSurvived = false): void {
    const text = describeError(error);
    if (text === this.failures.get(device) || EmulatedDevice.unwrap(device).stopped) return;
    if (error instanceof Object) this.#reported.add(error);
    EmulatedDevice.unwrap(device)
      .service(Output)
      .write('stderr', isSurvived ? `Unhandled rejection. ${text}` : text);
    if (!isSurvived) this.failures.set(device, text);
    this.changed.emit();
  }

  /** For what reached the process. If it is not known whose it is, every device is told. */
  failStray(error: unknown, isSurvived: boolean): void {
    if (error instanceof Object && this.#reported.has(error)) return;
    const known = this.running.getStore();
    for (const device of known ? [known] : this.emulator.devices)
      this.fail(device, error, isSurvived);
  }

  /** Ends the apps and restarts their devices, does `meanwhile`, and starts the apps again. */
  restart<T>(only: EmulatedDevice | undefined, meanwhile: () => T | Promise<T>): Promise<T> {
    const onEach = (work: (device: EmulatedDevice) => Promise<void>): Promise<unknown> =>
      Promise.all((only ? [only] : this.emulator.devices).map(work));
    let launches: Promise<unknown> | undefined;
    const turn = this.#latest.then(async () => {
      try {
        await onEach((device) => this.end(device));
        await onEach((device) => device.restart());
        return await meanwhile();
      } finally {
        launches = onEach((device) => this.launch(device));
      }
    });
    // The next restart need not wait for an app that is slow to start.
    this.#latest = turn.catch(() => undefined);
    return turn.finally(() => launches);
  }

  /** An app that can be started again is stopped for this, or it would show what it read before. */
  replaceData<T>(replace: () => Promise<T>): Promise<T> {
    const canStart = this.emulator.devices.some((device) => this.#appOn(device));
    return canStart ? this.restart(undefined, replace) : replace();
  }

  #appOn(device: EmulatedDevice): App | undefined {
    return (
      this.app ??
      (isProjectGiven(EmulatedDevice.unwrap(device))
        ? { launch: launchApp, end: endApp }
        : undefined)
    );
  }
}
