import { createHash } from 'node:crypto';
import { posix } from 'node:path';
import { errorMessage } from '../../base/errors.js';
import { isString } from '../../base/guards.js';
import { quote } from '../../base/text.js';
import type { Device } from '../../device/device.js';
import type { ChangeEvent } from '../../device/events.js';
import type { ListedStore } from '../../data/kv/engine/catalog.js';
import { KvService } from '../../data/kv/engine/kv-service.js';
import { DataObjects } from '../../data/objects/engine/data-objects.js';
import type { ObjectSession } from '../../data/objects/engine/object-session.js';
import type { PreferencesAddress } from '../../data/preferences/engine/address.js';
import { PreferencesService } from '../../data/preferences/engine/preferences-service.js';
import { type DatabaseInfo, listDatabases } from '../../data/relational/engine/browse.js';
import { EmulatedDevice } from '../../emulator/emulated-device.js';
import type { Emulator } from '../../emulator/emulator.js';
import type { Module, Source } from '../protocol.js';
import { Refusal } from '../refused-request.js';

interface Addresses {
  kv: ListedStore;
  preferences: PreferencesAddress;
  relationalStore: DatabaseInfo;
  dataObject: { readonly bundleName: string; readonly session: ObjectSession };
}

/** One device's copy of a source, and how to reach it. */
export type Located<M extends Module = Module> = {
  [K in M]: { readonly module: K; readonly device: Device; readonly address: Addresses[K] };
}[M];

type Identity = Pick<Source, 'module' | 'bundleName' | 'name' | 'place' | 'perDevice' | 'syncs'>;

/** What the devices hold. The page names a source only by an id from here, never by a path. */
export class Sources {
  readonly #changes = new Map<string, number>();
  /** A restart breaks off the reads under way, and may leave no other trace. */
  #restarts = 0;

  constructor(private readonly emulator: Emulator) {}

  noteChange({ module, bundleName, storeId }: ChangeEvent): void {
    const key = changeKey(module, bundleName, storeId);
    this.#changes.set(key, (this.#changes.get(key) ?? 0) + 1);
  }

  noteRestart(): void {
    this.#restarts++;
  }

  /** The problems are by the device's uuid. */
  survey(): { sources: Source[]; problems: Map<string, string[]> } {
    const { located, problems } = this.#list();
    const sources = [...located].map(([id, copies]): Source => {
      const identity = identityOf(copies[0]!);
      const changes = this.#changes.get(
        changeKey(identity.module, identity.bundleName, identity.name),
      );
      return {
        id,
        ...identity,
        copies: copies.map((copy) => ({ device: copy.device.name, traits: traitsOf(copy) })),
        revision: digestOf([changes, this.#restarts, copies.map(silentStateOf)]),
      };
    });
    sources.sort((a, b) => a.module.localeCompare(b.module) || a.name.localeCompare(b.name));
    return { sources, problems };
  }

  copiesOf(id: string): Located[] {
    const copies = this.#list().located.get(id);
    if (copies) return copies;
    throw new Refusal(404, 'No running device has this store any more.');
  }

  copyOn<M extends Module>(deviceName: string, id: string, ...modules: M[]): Located<M> {
    const copy = this.copiesOf(id).find(({ device }) => device.name === deviceName);
    if (!copy) throw new Refusal(404, `${quote(deviceName)} does not have this store.`);
    if (!modules.some((module) => module === copy.module))
      throw new Refusal(400, 'This kind of store cannot do that.');
    return copy as Located<M>;
  }

  #list(): { located: Map<string, Located[]>; problems: Map<string, string[]> } {
    const located = new Map<string, Located[]>();
    const problems = new Map<string, string[]>();
    for (const device of this.emulator.devices.map((handle) => EmulatedDevice.unwrap(handle))) {
      const { uuid } = device.identity;
      // Asking a device that is switching off for a service would start that service again.
      if (!device.host.network.directory.presenceOf(uuid)?.running || device.stopped) continue;
      const own: string[] = [];
      problems.set(uuid, own);
      for (const copy of listCopies(device, own)) {
        const id = digestOf(identityOf(copy));
        located.set(id, [...(located.get(id) ?? []), copy]);
      }
    }
    return { located, problems };
  }
}

function listCopies(device: Device, problems: string[]): Located[] {
  const list = <M extends Module>(module: M, read: () => Addresses[M][]): Located<M>[] => {
    try {
      return read().map((address) => ({ module, device, address }));
    } catch (error) {
      problems.push(errorMessage(error));
      return [];
    }
  };
  return [
    ...list('kv', () => {
      const listing = device.service(KvService).list();
      problems.push(...listing.problems);
      return listing.stores;
    }),
    ...list('preferences', () => device.service(PreferencesService).list()),
    ...list('relationalStore', () => listDatabases(device)),
    ...list('dataObject', () => {
      const { bundleName } = device.host.settings;
      return [...device.service(DataObjects).sessions.values()].map((session) => ({
        bundleName,
        session,
      }));
    }),
  ];
}

function identityOf({ module, address }: Located): Identity {
  const common = { module, bundleName: address.bundleName, perDevice: false, syncs: false };
  switch (module) {
    case 'kv': {
      const { storeId: name, rootDir, kind } = address;
      return {
        ...common,
        name,
        place: rootDir?.path,
        perDevice: kind === 'device',
        syncs: !rootDir,
      };
    }
    case 'preferences':
      return { ...common, name: address.name, place: address.folder };
    case 'relationalStore':
      return { ...common, name: address.name, place: posix.dirname(address.path) };
    case 'dataObject':
      return { ...common, name: address.session.id };
  }
}

function traitsOf({ module, device, address }: Located): string[] {
  switch (module) {
    case 'kv':
      return [
        `S${address.securityLevel}`,
        address.autoSync && 'autoSync',
        address.encrypt && 'encrypted',
        !address.syncEnabled && device.documented && 'sync off',
        !device.service(KvService).isOpen(address) && 'closed',
      ].filter(isString);
    case 'preferences': {
      const unflushed = device.service(PreferencesService).unflushedKeys(address).length;
      return unflushed > 0 ? [`${unflushed} not flushed`] : [];
    }
    case 'relationalStore':
      return [
        address.securityLevel !== undefined && `S${address.securityLevel}`,
        address.encrypted && 'encrypted',
        address.inMemory && 'in memory',
        !address.isOpen && 'closed',
      ].filter(isString);
    case 'dataObject':
      return address.session.peers.length === 0 ? ['alone in the session'] : [];
  }
}

/** Tells of the changes that have no event, such as a restore or removeDeviceData. */
function silentStateOf(copy: Located): unknown {
  const state = [copy.device.name, traitsOf(copy)];
  if (copy.module !== 'kv') return state;
  const { bundleName, storeId } = copy.address;
  const replica = copy.device
    .service(KvService)
    .loadedStores()
    .find((store) => store.bundleName === bundleName && store.storeId === storeId)?.replica;
  return [state, replica?.epoch, replica?.vector()];
}

function changeKey(module: ChangeEvent['module'], bundleName: string, name: string): string {
  return `${module}/${bundleName}/${name}`;
}

function digestOf(value: unknown): string {
  return createHash('sha256').update(JSON.stringify(value)).digest('hex').slice(0, 16);
}
