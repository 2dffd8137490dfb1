import { createRequire } from 'node:module';
import { resolve } from 'node:path';
import type { Observable, Subject } from 'rxjs';
import { unseenTempFolder } from '../base/temp-folder.js';
import { markSeen } from '../base/transient.js';
import { describeValue, quote } from '../base/text.js';
import { HostErrors } from '../device/app-errors.js';
import { boot } from '../device/boot.js';
import { Device } from '../device/device.js';
import type { EmulatorEvent } from '../device/events.js';
import { DEFAULT_BUNDLE_NAME, Host } from '../device/host.js';
import { checkDeviceOptions, type DeviceOptions, refuseTwin } from '../device/identity.js';
import type { Project } from '../project/project.js';
import { catchingAppErrors } from '../system/user-action.js';
import { installProject } from '../system/app-project.js';
import { Passages } from '../system/simulated-timers.js';
import type { AppRunner } from './app-runner.js';
import { EmulatedDevice } from './emulated-device.js';
import { FEATURES } from './features.js';
import {
  Inspections,
  type InspectOptions,
  type Inspector,
  type StartInspector,
} from './inspections.js';
import { installOwn, loadProject } from './install.js';
import { NetworkControls } from './network-controls.js';
import { checkOptionNames, checkOptions, DURATION, PROJECT } from './option-rules.js';
import { type EmulatorOptions, joiningOf, simulationOf } from './options.js';
import { type Snapshot, Snapshots } from './snapshots.js';
import type { UpperLayers } from '../system/upper-layers.js';

/** The options of `settled`. */
export interface SettledOptions {
  /** How long to wait. By default two minutes, or ten seconds in which nothing finishes. */
  readonly timeoutMs?: number;
}

const DEVICE_OPTIONS: (keyof DeviceOptions)[] = [
  'name',
  'type',
  'securityLevel',
  'bound',
  'project',
];

/** A group of simulated devices and the network between them. */
export class Emulator extends NetworkControls {
  /** @internal */
  readonly host: Host;
  /** @internal Made on first use, by `AppRunner.of`. */
  runner: AppRunner | undefined;
  readonly #devices = new Map<string, EmulatedDevice>();
  readonly #snapshots: Snapshots;
  readonly #inspections: Inspections;
  readonly #removeTemporaryFolder: (() => void) | undefined;
  #subject: Subject<EmulatorEvent> | undefined;
  #closing: Promise<void> | undefined;

  /** @internal */
  constructor(
    options: EmulatorOptions,
    startInspector: StartInspector,
    upperLayers: UpperLayers,
    project?: Project,
  ) {
    super();
    this.#inspections = new Inspections(this, startInspector);
    const simulated = simulationOf(options);
    const { path, remove } =
      options.dataDir === undefined
        ? unseenTempFolder(simulated?.inMemory ?? false)
        : { path: options.dataDir, remove: undefined };
    const dataDir = resolve(path);
    this.#removeTemporaryFolder = remove;
    this.host = new Host({
      dataDir,
      bundleName: options.bundleName ?? project?.bundleName ?? DEFAULT_BUNDLE_NAME,
      isBundleChosen: options.bundleName !== undefined,
      behaviour: options.behaviour ?? 'documented',
      hints: options.hints ?? 'warn',
      seed: options.seed ?? 1,
      simulated,
      storage: options.storage,
      joining: joiningOf(options),
      upperLayers,
      features: FEATURES,
      project,
      unemulated: options.unemulated,
      fetch: options.fetch,
      language: options.language,
      dataGroups: options.dataGroups,
    });
    this.#snapshots = new Snapshots(this.host, () => {
      if (this.#closing) throw new Error('The emulator is closed, so its data is out of reach.');
      return this.devices.map((handle) => EmulatedDevice.unwrap(handle));
    });
  }

  /** The folder that holds every device's data. */
  get dataDir(): string {
    return markSeen(this.host.settings.dataDir);
  }

  /** The devices, in the order in which they were added. */
  get devices(): readonly EmulatedDevice[] {
    return [...this.#devices.values()];
  }

  /** What happens on all devices from the moment of subscribing. Completes on `close()`. */
  get events$(): Observable<EmulatorEvent> {
    if (!this.#subject) {
      // Loaded here because RxJS takes longer to load than all of the emulator.
      const rxjs = createRequire(import.meta.url)('rxjs') as typeof import('rxjs');
      const subject = new rxjs.Subject<EmulatorEvent>();
      this.host.events.listen((event) => subject.next(event));
      if (this.#closing) subject.complete();
      this.#subject = subject;
    }
    return this.#subject.asObservable();
  }

  /**
   * Starts a device, online and paired with the others, and resolves once it is linked with them.
   *
   * @throws If the name is taken, or another process is using the device.
   * @example
   * ```js
   * const tablet = await emulator.addDevice({ name: 'tablet' });
   * ```
   */
  async addDevice(options: DeviceOptions): Promise<EmulatedDevice> {
    checkDeviceOptions(options);
    checkOptionNames('addDevice', DEVICE_OPTIONS, options);
    checkOptions('addDevice', { project: PROJECT }, { project: options.project });
    const own =
      options.project &&
      (await this.host.scheduler.outside(loadProject(options.project, !!this.host.simulation)));
    if (this.#closing) throw new Error('The emulator is closed, so it cannot add a device.');
    if (this.#devices.has(options.name)) {
      throw new Error(`This emulator already has a device named ${quote(options.name)}.`);
    }
    const members = [...this.host.network.directory.members.values()].map(({ info }) => info);
    refuseTwin(this.host.settings.dataDir, options.name, members);
    const device = new Device(this.host, options);
    const handle = new EmulatedDevice(device);
    this.host.network.enrol(device.identity, options.bound);
    this.#devices.set(handle.name, handle);
    if (own) installOwn(device, own);
    else if (this.host.settings.project) installProject(device, this.host.settings.project);
    const linked = boot(device);
    this.host.events.emit({ type: 'device', device: handle.name, state: 'added' });
    await linked;
    return handle;
  }

  /** @internal Stops a device and forgets it. Its data stays in the folder. */
  async removeDevice(handle: EmulatedDevice): Promise<void> {
    const device = EmulatedDevice.unwrap(handle);
    this.#devices.delete(handle.name);
    try {
      await device.stop();
    } finally {
      this.host.network.directory.members.delete(device.identity.uuid);
      this.host.events.emit({ type: 'device', device: handle.name, state: 'stopped' });
    }
  }

  /**
   * Resolves when all pending calls, transfers and listeners are done.
   *
   * @throws What the app has thrown outside any action, or a list of what did not finish in time.
   * @example
   * ```js
   * onPhone.sync([tablet.networkId], SyncMode.PUSH_ONLY);
   * await emulator.settled();
   * ```
   */
  async settled(options: SettledOptions = {}): Promise<void> {
    checkOptions('settled', { timeoutMs: DURATION }, options);
    const { timeoutMs } = options;
    const { activity } = this.host;
    if (!(await activity.idle({ stallMs: timeoutMs ?? 10_000, totalMs: timeoutMs ?? 120_000 }))) {
      throw new Error(`settled() gave up. Still pending:\n  ${activity.describe().join('\n  ')}`);
    }
    this.host.settled.emit();
    this.#throwWhatWaits();
  }

  /**
   * Lets simulated time pass at once. The apps' timers fire in order, and it rejects with what they
   * throw. What is still on its way at the end stays so.
   *
   * @throws Unless the emulator was made with `simulate: true`.
   */
  advance(ms: number): Promise<void> {
    return this.advanceAsleep(ms, Infinity);
  }

  /** @internal Once the apps have set `maxTimers` timers, their next ones wait for the end. */
  async advanceAsleep(ms: number, maxTimers: number): Promise<void> {
    const { host } = this;
    const { simulation } = host;
    if (!simulation) {
      throw new Error('advance() needs simulated time: createEmulator({ simulate: true }).');
    }
    if (!Number.isFinite(ms) || ms < 0) {
      throw new TypeError(`advance takes milliseconds, 0 or more, not ${describeValue(ms)}.`);
    }
    if (this.#closing) throw new Error('The emulator is closed, so its time stands still.');
    await catchingAppErrors(host, () =>
      host.service(Passages).during(ms, () => simulation.pass(ms), maxTimers),
    );
    this.#throwWhatWaits();
  }

  /** Copies every device's stores, data objects and files into memory. */
  snapshot(): Promise<Snapshot> {
    return this.#snapshots.take();
  }

  /**
   * Puts all data back as it was at `snapshot`, which can be used again. Stores that the app has
   * open stay open, and keep their listeners. Devices added since are emptied.
   */
  restore(snapshot: Snapshot): Promise<void> {
    return this.#snapshots.restore(snapshot);
  }

  /** Empties the stores that the app has open, on every device, and deletes all other stores and files. */
  reset(): Promise<void> {
    return this.#snapshots.reset();
  }

  /**
   * Serves a web page that shows the devices, their data and what happens from now on. It keeps the
   * process alive until it, or the emulator, is closed.
   */
  inspect(options: InspectOptions = {}): Promise<Inspector> {
    return this.#inspections.start(options);
  }

  /** Stops every device. Writes already made are finished first. */
  close(): Promise<void> {
    if (this.#closing) return this.#closing.catch(() => undefined);
    this.#closing = this.#close();
    return this.#closing;
  }

  async #close(): Promise<void> {
    const inspectorsClosed = this.#inspections.close();
    const outcomes = await Promise.allSettled(
      this.devices.map(async (handle) => {
        await EmulatedDevice.unwrap(handle).stop();
        this.host.events.emit({ type: 'device', device: handle.name, state: 'stopped' });
      }),
    );
    await inspectorsClosed;
    await this.host.network.close();
    this.#subject?.complete();
    this.#removeTemporaryFolder?.();
    for (const outcome of outcomes) if (outcome.status === 'rejected') throw outcome.reason;
    this.#throwWhatWaits();
  }

  /** An error that the app threw outside any action, or else a warning under `hints: 'throw'`. */
  #throwWhatWaits(): void {
    this.host.service(HostErrors).throwHeld();
    const deferred = this.devices.map((handle) =>
      EmulatedDevice.unwrap(handle).hints.takeDeferred(),
    );
    const first = deferred.find((hint) => hint !== undefined);
    if (first) throw first;
  }
}
