import { mkdirSync } from 'node:fs';
import { onceSeen } from '../../base/transient.js';
import type { Device } from '../../device/device.js';
import { rememberBundleName } from '../../device/sandbox-files.js';
import type { ContextOwner } from '../../platform/context-owner.js';
import { ModuleFolders } from '../module-folders.js';
import { AreaMode } from './context-constant.js';

type Folder = 'files' | 'cache' | 'temp' | 'preferences' | 'database' | 'distributed';

/** The folders of the app, or of one of its modules, as the app sees them. All of them exist. */
export class AppFolders {
  #area: AreaMode;
  #paths: Readonly<Record<Folder, string>>;

  constructor(
    readonly device: Device,
    readonly moduleName?: string,
    area = AreaMode.EL2,
  ) {
    this.#area = area;
    this.#paths = this.#create();
  }

  get area(): AreaMode {
    return this.#area;
  }

  /** As on a device, a value that is no area is ignored. */
  set area(area: AreaMode) {
    if (!isArea(area)) return;
    this.#area = area;
    this.#paths = this.#create();
  }

  get paths(): Readonly<Record<Folder, string>> {
    return this.#paths;
  }

  describeOwner(): ContextOwner {
    const { device } = this;
    const { database: databaseDir, preferences: preferencesDir } = this.#paths;
    return { device, bundleName: device.bundleName, databaseDir, preferencesDir };
  }

  #create(): Record<Folder, string> {
    const { device } = this;
    const folderName = this.moduleName && device.kept(ModuleFolders).nameOf(this.moduleName);
    const root = `/data/storage/el${this.#area + 1}`;
    const base = folderName ? `${root}/base/haps/${folderName}` : `${root}/base`;
    const paths = {
      files: `${base}/files`,
      cache: `${base}/cache`,
      temp: `${base}/temp`,
      preferences: `${base}/preferences`,
      database: folderName ? `${root}/database/${folderName}` : `${root}/database`,
      distributed: '/data/storage/el2/distributedfiles',
    };
    if (device.stopped) return paths;
    rememberBundleName(device.unseenFolder, device.bundleName);
    for (const path of Object.values(paths)) {
      const place = device.sandbox.placeOf(device.bundleName, path);
      onceSeen(place, () => void mkdirSync(place, { recursive: true }));
    }
    return paths;
  }
}

export function isArea(value: unknown): value is AreaMode {
  return typeof value === 'number' && value in AreaMode;
}
