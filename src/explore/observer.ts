// Reads the devices' screens and stores, but only those that have changed.
import { AppWrites } from '../device/app-process.js';
import type { Device } from '../device/device.js';
import type { ChangeEvent, HintEvent } from '../device/events.js';
import { EmulatedDevice } from '../emulator/emulated-device.js';
import type { Emulator } from '../emulator/emulator.js';
import { viewOf } from '../scenario/view.js';
import { ScreenChanges } from '../system/arkui/display.js';
import { readStores } from './read-stores.js';
import { Look } from './screens.js';
import type { Moment, Shown, Stores, Write } from './trace.js';

interface Watched {
  readonly device: Device;
  look?: Look;
  shown?: Shown;
  stores: Stores;
  changes: ChangeEvent[];
  /** What `stores` was read under. */
  life?: string;
  ends: number;
  commits: number;
}

export class Observer {
  /** The first of each id. */
  readonly hints = new Map<string, HintEvent>();
  /** The stores, by their name, of which a row has reached another device. */
  readonly crossed = new Set<string>();
  /** Rises whenever an app on any device stores something. */
  storings = 0;
  readonly #watched = new Map<string, Watched>();

  constructor(emulator: Emulator) {
    for (const handle of emulator.devices) {
      const device = EmulatedDevice.unwrap(handle);
      const watched: Watched = { device, stores: new Map(), changes: [], commits: 0, ends: 0 };
      this.#watched.set(device.name, watched);
      device.kept(AppWrites).made.listen(() => {
        watched.commits++;
        this.storings++;
      });
      device.kept(ScreenChanges).listen(() => (watched.look = watched.shown = undefined));
    }
    emulator.host.events.listen((event) => {
      if (event.type === 'hint' && !this.hints.has(event.id)) this.hints.set(event.id, event);
      if (event.type === 'device' && event.state === 'app-ended')
        this.#watched.get(event.device)!.ends++;
      if (event.type !== 'change') return;
      this.#watched.get(event.device)!.changes.push(event);
      if (event.origin === 'remote') this.crossed.add(event.storeId);
      else this.storings++;
    });
  }

  look(name: string): Look {
    const watched = this.#watched.get(name)!;
    return (watched.look ??= new Look(viewOf(watched.device)));
  }

  shownOn(name: string): Shown {
    return (this.#watched.get(name)!.shown ??= this.look(name).shown);
  }

  commitsOf(name: string | undefined): number {
    return name === undefined ? 0 : this.#watched.get(name)!.commits;
  }

  /** `actor` is the device that had input since the last call. */
  async observe(turn: number, actor?: string): Promise<{ moment: Moment; writes: Write[] }> {
    const data = new Map<string, Stores>();
    const shown = new Map<string, Shown>();
    const writes: Write[] = [];
    for (const name of this.#watched.keys()) {
      const read = await this.read(name, turn, name === actor);
      data.set(name, read.stores);
      shown.set(name, this.shownOn(name));
      writes.push(...read.writes);
    }
    // The user's write comes before what it sets off elsewhere.
    writes.sort((a, b) => Number(b.isByUser) - Number(a.isByUser));
    return { moment: { data, shown }, writes };
  }

  /** One device's stores, and what its own app has done to them since they were last read. */
  async read(
    name: string,
    turn = Infinity,
    isByUser = false,
  ): Promise<{ stores: Stores; writes: Write[] }> {
    const watched = this.#watched.get(name)!;
    const { device, stores: earlier } = watched;
    const changes = watched.changes.splice(0);
    // A kill, and a launch, may change a store with no event.
    const modules = new Set<string>(changes.map(({ module }) => module));
    const life = `${device.process.hasCode} ${watched.ends}`;
    for (const id of watched.life === life ? [] : earlier.keys()) modules.add(id.split('/')[0]!);
    watched.life = life;
    if (modules.size === 0) return { stores: earlier, writes: [] };
    const stores = (watched.stores = await readStores(device, earlier, modules));
    const own = changes.filter(({ origin }) => origin === 'local');
    const writes: Write[] = [];
    for (const [storeId, store] of stores) {
      const old = earlier.get(storeId);
      const events = own.filter((event) => storeId.startsWith(`${event.module}/${event.storeId}/`));
      if (events.length === 0) continue;
      for (const key of new Set([...(old?.rows.keys() ?? []), ...store.rows.keys()])) {
        const [before, after] = [old?.rows.get(key), store.rows.get(key)];
        const event = before !== after && events.findLast(({ keys }) => isAbout(key, name, keys));
        if (!event) continue;
        writes.push({
          turn,
          device: name,
          storeId,
          store,
          key,
          before,
          after,
          isByUser,
          location: () => event.location,
        });
      }
    }
    return { stores, writes };
  }
}

/** A row's key may start with its owner, and a table's goes on with its primary key. */
function isAbout(rowKey: string, device: string, keys: readonly string[]): boolean {
  const own = rowKey.startsWith(`${device}/`) ? rowKey.slice(device.length + 1) : rowKey;
  return (
    keys.length === 0 ||
    keys.some((key) => key === rowKey || key === own || own.startsWith(`${key}/`))
  );
}
