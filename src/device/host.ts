import { Activity } from '../base/activity.js';
import { instanceIn } from '../base/instances.js';
import { type Random, realRandom } from '../base/random.js';
import { Signal } from '../base/signal.js';
import { realScheduler, type Scheduler } from '../base/time.js';
import { Network } from '../network/network.js';
import type { Joining } from '../network/station.js';
import { type Databases, databasesFrom } from '../replica/storage/folder/databases.js';
import { StampClock } from '../replica/records/clock.js';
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
  readonly storage?: StorageFactory;
  readonly joining?: Joining;
  readonly features?: readonly Feature[];
}

export const DEFAULT_BUNDLE_NAME = 'com.example.app';

/** What the devices of one emulator share. */
export class Host {
  readonly scheduler: Scheduler = realScheduler;
  readonly activity = new Activity(this.scheduler);
  readonly events = new Signal<EmulatorEvent>();
  /** Fires when `settled()` finds nothing pending: the moment to point out what never happened. */
  readonly settled = new Signal();
  readonly network: Network;
  readonly databases: Databases;
  /** One for all devices, so that of two writes in one emulator the later always wins. */
  readonly clock = new StampClock();
  /** Set while a snapshot is being restored: no device starts or admits an exchange. */
  syncPaused = false;
  readonly syncResumed = new Signal();
  readonly #services = new Map<new (host: Host) => object, object>();

  constructor(readonly settings: HostSettings) {
    this.databases = databasesFrom(settings.storage);
    // The sockets belong to no one device, so their hints go under a name of their own.
    const hints = new Hints('network', settings.hints, this.events);
    this.network = new Network({
      ...settings.joining,
      dataDir: settings.dataDir,
      seed: settings.seed,
      activity: this.activity,
      scheduler: this.scheduler,
      report: (id, message) => hints.report(id, message),
    });
  }

  /** A source of random values for one purpose. */
  random(_purpose: string): Random {
    return realRandom;
  }

  /** Something that exists once for all the devices, from first use. */
  service<T extends object>(Service: new (host: Host) => T): T {
    return instanceIn(this.#services, Service, this);
  }
}
