import { join } from 'node:path';
import { toError } from '../base/errors.js';
import { instanceIn } from '../base/instances.js';
import type { Random } from '../base/random.js';
import { Signal } from '../base/signal.js';
import type { Scheduler } from '../base/time.js';
import { markSeen } from '../base/transient.js';
import { Turns } from '../base/turns.js';
import { KeyFolder } from '../replica/storage/key-folder.js';
import { AppProcess } from './app-process.js';
import { DeviceClock } from './device-clock.js';
import { lockDevice } from './device-lock.js';
import { ignoreInGit } from './git-ignore.js';
import { Hints } from './hints/hints.js';
import type { Host } from './host.js';
import {
  checkDeviceOptions,
  deviceFolderOf,
  type DeviceOptions,
  establishIdentity,
  type Identity,
} from './identity.js';
import { Sandbox } from './sandbox.js';

/** Something that exists once per device, from first use until the device restarts or stops. */
export type ServiceClass<T extends object> = new (device: Device) => T;

/** A service with this method gets to release what it holds. */
export interface Stoppable {
  stop(): void | Promise<void>;
  /** For a service of the system, which goes on: lets go of what it held for the app. */
  appEnded?(): void | Promise<void>;
}

/** One simulated device: who it is, where its files are, and the services that run on it. */
export class Device {
  readonly identity: Identity;
  /** Its folder, for code that reaches files only through `base/files.ts`; see `transient.ts`. */
  readonly unseenFolder: string;
  readonly sandbox: Sandbox;
  readonly keys: KeyFolder;
  readonly hints: Hints;
  readonly scheduler: Scheduler;
  readonly clock: DeviceClock;
  /** For the emulator's own ids. */
  readonly random: Random;
  /** For what the app draws, which then does not depend on what the emulator has drawn. */
  readonly appRandom: Random;
  /** The app's present life. Another begins once the services of the last have stopped. */
  process: AppProcess;
  /** Fires before the app's services stop: when it ends, on a restart and for good. */
  readonly switchingOff = new Signal();
  /** For a device whose start no caller waits for: resolves once it has found its peers. */
  starting: Promise<void> | undefined;
  /** Set where the device has a project of its own. */
  ownBundleName: string | undefined;
  readonly #unlock: () => void;
  readonly #services = new Map<ServiceClass<object>, object>();
  readonly #kept = new Map<ServiceClass<object>, object>();
  #systemServices = new Set<ServiceClass<object>>();
  readonly #stops = new Turns();
  #stopping: Promise<void> | undefined;

  constructor(
    readonly host: Host,
    options: DeviceOptions,
  ) {
    checkDeviceOptions(options);
    this.scheduler = host.scheduler.lane();
    this.process = new AppProcess(options.name);
    this.clock = new DeviceClock(host);
    this.random = host.random(`ids of ${options.name}`);
    this.appRandom = host.random(`app on ${options.name}`);
    this.unseenFolder = deviceFolderOf(host.settings.dataDir, options.name);
    ignoreInGit(host.settings.dataDir);
    this.#unlock = lockDevice(this.unseenFolder, options.name);
    try {
      this.identity = establishIdentity(this.unseenFolder, options, this.random);
    } catch (error) {
      this.#unlock();
      throw error;
    }
    this.sandbox = new Sandbox(this.unseenFolder);
    this.keys = new KeyFolder(join(this.unseenFolder, 'keys'));
    this.hints = new Hints(options.name, host.settings.hints, host.events);
  }

  get folder(): string {
    return markSeen(this.unseenFolder);
  }

  get name(): string {
    return this.identity.name;
  }

  /** That of the app on this device. */
  get bundleName(): string {
    return this.ownBundleName ?? this.host.settings.bundleName;
  }

  /** True to follow the guides, false to do as current devices do; see `behaviour.ts`. */
  get documented(): boolean {
    return this.host.settings.behaviour === 'documented';
  }

  /** Whether the emulator has closed. Nothing may open files or sockets after that. */
  get stopped(): boolean {
    return this.#stopping !== undefined;
  }

  service<T extends object>(Service: ServiceClass<T>): T {
    return instanceIn(this.#services, Service, this);
  }

  /** Like a service, but it outlives a restart: the user's choices, a test's set-up. */
  kept<T extends object>(Kept: ServiceClass<T>): T {
    return instanceIn(this.#kept, Kept, this);
  }

  /** Marks the app's work that `settled()` waits for, and returns the function that ends it. */
  begin(label: string): () => void {
    return this.host.activity.begin(this.name, label, this.process);
  }

  /** The services that `start` makes are the system's. They go on when the app ends. */
  startSystem(start: () => void): void {
    const before = new Set(this.#services.keys());
    start();
    this.#systemServices = new Set([...this.#services.keys()].filter((S) => !before.has(S)));
  }

  /** Stops and forgets every service, the newest first, as switching the device off does. */
  stopServices(): Promise<void> {
    return this.#stops.run(() => this.#stopEach(new Set()));
  }

  /** Ends the app at once, and then stops its services. The device stays on the network. */
  endApp(): Promise<void> {
    const { process } = this;
    process.end();
    const stop = async (): Promise<void> => {
      if (this.process !== process) return;
      await this.#stopEach(this.#systemServices);
      this.host.events.emit({ type: 'device', device: this.name, state: 'app-ended' });
    };
    return this.host.activity.track(this.name, 'ending the app', this.#stops.run(stop));
  }

  async #stopEach(spared: ReadonlySet<ServiceClass<object>>): Promise<void> {
    this.switchingOff.emit();
    let failure: Error | undefined;
    const tell = async (Service: ServiceClass<object>, what: keyof Stoppable): Promise<void> => {
      try {
        await (this.#services.get(Service) as Partial<Stoppable> | undefined)?.[what]?.();
      } catch (error) {
        failure ??= toError(error);
      }
    };
    for (const Service of spared) await tell(Service, 'appEnded');
    for (;;) {
      const left = [...this.#services.keys()].filter((Service) => !spared.has(Service));
      if (left.length === 0) break;
      for (const Service of left.reverse()) {
        await tell(Service, 'stop');
        this.#services.delete(Service);
      }
    }
    const { process } = this;
    // What waits for code that no longer runs would never end by itself.
    for (const work of process.isDead ? this.host.activity.pending() : []) {
      if (work.group === process) work.end();
    }
    if (process.hasEnded) this.process = new AppProcess(this.name);
    if (failure) throw failure;
  }

  /** Stops the device for good and frees its folder for other processes. */
  stop(): Promise<void> {
    this.#stopping ??= this.stopServices().finally(this.#unlock);
    return this.#stopping;
  }
}
