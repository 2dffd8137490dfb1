import { Signal } from '../base/signal.js';
import { Turns } from '../base/turns.js';
import type { Device } from '../device/device.js';
import { Output } from '../device/output.js';
import { describeError, describeErrorAfterHints } from '../loader/describe-error.js';
import { AbilityManager } from '../system/ability/ability-manager.js';
import { endApp, launchApp } from '../system/ability/launch.js';
import { type ErrorKind, HostErrors } from '../device/app-errors.js';
import { userAction } from '../system/user-action.js';
import { projectOf } from '../system/app-project.js';
import { EmulatedDevice } from './emulated-device.js';
import type { Emulator } from './emulator.js';

/** How long a restart waits for the calls that an app makes on its way out. */
const FAREWELL_MS = 300;

export type Launch = (device: Device) => Promise<void>;

/** Starts and ends the app on each device of an emulator. What fails is printed, and never thrown. */
export class AppRunner {
  /** Fires when a start ends, and when a failure comes or goes. */
  readonly changed = new Signal();
  readonly failed = new Signal<ErrorKind>();
  /** What each device's screen shows in place of the app. */
  readonly failures = new Map<EmulatedDevice, string>();
  /** The devices between a restart and the end of the start that follows, with that start's mark. */
  readonly starting = new Map<EmulatedDevice, symbol>();
  /** What a command runs. Without it, the main ability of each device's project. */
  launchApp: Launch | undefined;
  readonly #printed = new Map<EmulatedDevice, Set<string>>();
  readonly #restarts = new Turns();

  private constructor(private readonly emulator: Emulator) {
    emulator.host.service(HostErrors).thrown.listen(({ device, error, kind, failsAction }) => {
      const handle = emulator.devices.find(({ name }) => name === device.name);
      if (handle) this.#fail(handle, error, kind, failsAction || kind === 'exception');
    });
    emulator.host.events.listen((event) => {
      if (event.type !== 'device' || event.state !== 'restarted') return;
      const device = emulator.devices.find(({ name }) => name === event.device)!;
      this.failures.delete(device);
      this.#printed.delete(device);
    });
  }

  static of(emulator: Emulator): AppRunner {
    return (emulator.runner ??= new AppRunner(emulator));
  }

  /** Does what a user does, and waits for all that follows. */
  async perform(device: EmulatedDevice, label: string, act: () => unknown): Promise<void> {
    const mark = this.starting.get(device);
    const attempt = async (): Promise<void> => {
      try {
        await act();
      } catch (error) {
        // What a restart has cut short has nothing to say any more.
        if (this.starting.get(device) === mark) this.#fail(device, error, 'exception', true);
      }
    };
    // What the app throws later, on any device, has been heard of through `thrown`.
    await userAction(EmulatedDevice.unwrap(device), label, attempt).catch(() => undefined);
  }

  /** On every device, unless some are named. */
  async launch(devices = this.emulator.devices): Promise<void> {
    await Promise.all(
      devices.map(async (device) => {
        const [mark, own] = [Symbol(), EmulatedDevice.unwrap(device)];
        this.starting.set(device, mark);
        const launch = this.#launchOn(device);
        if (launch) {
          const manager = own.service(AbilityManager);
          await this.perform(device, 'launch', () => manager.holdPeersDuring(launch(own)));
        }
        if (this.starting.get(device) === mark) this.starting.delete(device);
        this.changed.emit();
      }),
    );
  }

  /** Takes the abilities to `onDestroy`, as many apps save on the way. */
  async end(devices = this.emulator.devices, patienceMs?: number): Promise<void> {
    const endings = devices.map((device) => {
      this.starting.set(device, Symbol());
      return this.perform(device, 'ending the app', () => endApp(EmulatedDevice.unwrap(device)));
    });
    await new Promise<void>((resolve) => {
      void Promise.all(endings).then(() => resolve());
      if (patienceMs) this.emulator.host.scheduler.setTimeout(resolve, patienceMs);
    });
  }

  /** For what reached the process. It is not known whose it is, so every device is told. */
  failStray(error: unknown, kind: ErrorKind): void {
    for (const device of this.emulator.devices)
      this.#fail(device, error, kind, kind === 'exception');
  }

  /** Ends the apps and restarts their devices, does `meanwhile`, and starts the apps again. */
  restart<T>(only: EmulatedDevice | undefined, meanwhile: () => T | Promise<T>): Promise<T> {
    let launches: Promise<void> | undefined;
    const turn = this.#restarts.run(async () => {
      const devices = only ? [only] : this.emulator.devices;
      try {
        await this.end(devices, FAREWELL_MS);
        await Promise.all(devices.map((device) => device.restart()));
        return await meanwhile();
      } finally {
        // The next restart need not wait for an app that is slow to start.
        launches = this.launch(only && devices);
      }
    });
    return turn.finally(() => launches);
  }

  /** An app that can be started again is stopped for this, or it would show what it read before. */
  replaceData<T>(replace: () => Promise<T>): Promise<T> {
    const canStart = this.emulator.devices.some((device) => this.#launchOn(device));
    return canStart ? this.restart(undefined, replace) : replace();
  }

  #launchOn(device: EmulatedDevice): Launch | undefined {
    const hasAbility = projectOf(EmulatedDevice.unwrap(device))?.mainModule.mainAbility;
    return this.launchApp ?? (hasAbility && launchApp);
  }

  /** Prints each error once for each start of the app. */
  #fail(device: EmulatedDevice, error: unknown, kind: ErrorKind, isShown: boolean): void {
    const own = EmulatedDevice.unwrap(device);
    if (own.stopped) return;
    const [text, printed] = [describeError(error), this.#printed.get(device) ?? new Set<string>()];
    const preamble = kind === 'rejection' ? 'Unhandled rejection. ' : '';
    const manner = { isThrown: true, quietly: printed.has(text) };
    own.service(Output).write('stderr', preamble + describeErrorAfterHints(error), manner);
    this.#printed.set(device, printed.add(text));
    if (isShown) this.failures.set(device, text);
    this.changed.emit();
    this.failed.emit(kind);
  }
}
