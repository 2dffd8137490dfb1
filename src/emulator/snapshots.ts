import { describeValue } from '../base/text.js';
import { Turns } from '../base/turns.js';
import type { Kind } from '../data/kind.js';
import { KINDS } from '../data/kinds.js';
import type { Device } from '../device/device.js';
import type { Host } from '../device/host.js';
import { WAIT_FOR_CALLS, withSyncPaused } from '../device/sync-pause.js';

type Images = ReadonlyMap<Kind, unknown>;
type Content = ReadonlyMap<Device, Images>;

/** The data of an emulator's devices at one moment. Pass it to that emulator's `restore`. */
export class Snapshot {
  /** The names of the devices that it covers. */
  readonly devices: readonly string[];

  /** @internal */
  constructor(devices: readonly string[]) {
    this.devices = devices;
  }
}

/** Takes and restores the snapshots of one emulator, one at a time. */
export class Snapshots {
  readonly #contents = new WeakMap<Snapshot, Content>();
  readonly #turns = new Turns();

  /** `devices` throws once the emulator is closed. */
  constructor(
    private readonly host: Host,
    private readonly devices: () => Device[],
  ) {}

  take(): Promise<Snapshot> {
    return this.#turns.run(async () => {
      await this.host.activity.idle(WAIT_FOR_CALLS);
      const content = new Map<Device, Images>();
      await this.#onEach('snapshot', async (device) => content.set(device, await saveData(device)));
      const covered = this.devices().filter((device) => content.has(device));
      const snapshot = new Snapshot(covered.map(({ name }) => name));
      this.#contents.set(snapshot, content);
      return snapshot;
    });
  }

  restore(snapshot: Snapshot): Promise<void> {
    const content = this.#contents.get(snapshot);
    return content ? this.#putBack(content) : Promise.reject(notOurs(snapshot));
  }

  reset(): Promise<void> {
    return this.#putBack(new Map());
  }

  #putBack(content: Content): Promise<void> {
    // Sync is paused, or a device that is done would fetch the newer writes from one that is not.
    return this.#turns.run(() =>
      withSyncPaused(this.devices(), () =>
        this.#onEach('restore', (device) => putBackData(device, content.get(device))),
      ),
    );
  }

  /** Waits for all devices, even if one fails. */
  async #onEach(label: string, work: (device: Device) => Promise<unknown>): Promise<void> {
    const { activity } = this.host;
    const all = this.devices().map((device) => activity.track(device.name, label, work(device)));
    await Promise.allSettled(all);
    await Promise.all(all);
  }
}

async function saveData(device: Device): Promise<Images> {
  const images = new Map<Kind, unknown>();
  for (const kind of KINDS) images.set(kind, await kind.snapshot?.save(device));
  return images;
}

async function putBackData(device: Device, images: Images | undefined): Promise<void> {
  for (const kind of KINDS) await kind.snapshot?.putBack(device, images?.get(kind));
}

function notOurs(given: unknown): TypeError {
  if (given instanceof Snapshot) {
    return new TypeError('A snapshot can be restored only by the emulator that took it.');
  }
  const what = given instanceof Promise ? 'a promise' : describeValue(given);
  return new TypeError(`restore() needs the result of await emulator.snapshot(), not ${what}.`);
}
