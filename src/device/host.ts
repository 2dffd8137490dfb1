import { Activity } from '../base/activity.js';
import { instanceIn } from '../base/instances.js';
import { type Random, realRandom, SeededRandom } from '../base/random.js';
import { Signal } from '../base/signal.js';
import { Simulation } from '../base/simulation.js';
import { realScheduler, type Scheduler } from '../base/time.js';
import { Network } from '../network/network.js';
import type { Joining } from '../network/station.js';
import { type Databases, databasesFrom } from '../replica/storage/folder/databases.js';
import { risingTime, StampClock } from '../replica/records/clock.js';
import { memoryDatabases, pacedDatabases } from '../replica/storage/folder/paced-databases.js';
import type { StorageFactory } from '../replica/types.js';
import type { Behaviour } from './behaviour.js';
import type { EmulatorEvent } from './events.js';
import type { Feature } from './feature.js';
import { type HintMode, Hints } from './hints/hints.js';

/** A higher layer declares what it needs handed down by adding a member to this interface. */
export interface HostSettings {
  /** An absolute path. */
  readonly dataDir: string;
  /** Changes only under `--watch`, between two starts of the app. */
  bundleName: string;
  readonly behaviour: Behaviour;
  readonly hints: HintMode;
  readonly seed: number;
  /** Set under simulated time: the time of day at the start, and whether stores are in memory. */
  readonly simulated?: { readonly now: number; readonly inMemory: boolean };
  readonly storage?: StorageFactory;
  readonly joining?: Joining;
  readonly features?: readonly Feature[];
}

export const DEFAULT_BUNDLE_NAME = 'com.example.app';

/** What the devices of one emulator share. */
export class Host {
  readonly simulation: Simulation | undefined;
  readonly scheduler: Scheduler;
  readonly activity: Activity;
  readonly events = new Signal<EmulatorEvent>();
  /** Fires when `settled()` finds nothing pending: the moment to point out what never happened. */
  readonly settled = new Signal();
  readonly network: Network;
  readonly databases: Databases;
  /** One for all devices, so that of two writes in one emulator the later always wins. */
  readonly clock: StampClock;
  /** Set while a snapshot is being restored: no device starts or admits an exchange. */
  syncPaused = false;
  readonly syncResumed = new Signal();
  readonly #services = new Map<new (host: Host) => object, object>();

  constructor(readonly settings: HostSettings) {
    const { simulated } = settings;
    this.simulation = simulated && new Simulation(simulated.now, this.random('order'));
    const scheduler = (this.scheduler = this.simulation?.scheduler ?? realScheduler);
    this.activity = new Activity(scheduler);
    if (this.simulation) this.simulation.isBusy = () => this.activity.isBusy;
    this.clock = new StampClock(simulated && risingTime(() => scheduler.wallClock()));
    const databases = simulated?.inMemory ? memoryDatabases() : databasesFrom(settings.storage);
    this.databases = simulated ? pacedDatabases(databases, scheduler) : databases;
    // The sockets belong to no one device, so their hints go under a name of their own.
    const hints = new Hints('network', settings.hints, this.events);
    this.network = new Network({
      ...settings.joining,
      dataDir: settings.dataDir,
      seed: settings.seed,
      activity: this.activity,
      scheduler,
      inMemory: simulated !== undefined,
      report: (id, message) => hints.report(id, message),
    });
  }

  /** A source of random values for one purpose. */
  random(purpose: string): Random {
    return this.settings.simulated ? new SeededRandom(this.settings.seed, purpose) : realRandom;
  }

  /** Something that exists once for all the devices, from first use. */
  service<T extends object>(Service: new (host: Host) => T): T {
    return instanceIn(this.#services, Service, this);
  }
}
