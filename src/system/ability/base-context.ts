import { asyncCall, syncCall } from '../../platform/calls.js';
import { registerContext } from '../../platform/context-owner.js';
import { succeedingWith } from '../../platform/no-error.js';
import { parameterError } from '../../platform/parameter-error.js';
import type { AsyncCallback } from '../../platform/platform-error.js';
import { homeModuleName } from '../app-project.js';
import type { ResourceManager } from '../resources/api.js';
import { resourceDirOf } from '../resources/bundle-files.js';
import { resourceManagerOf } from '../resources/resource-manager.js';
import { addPlaceholders } from '../stand-ins/placeholder.js';
import { findSupplied, memberOf } from '../stand-ins/registry.js';
import { AppFolders, isArea } from './app-folders.js';
import { type ApplicationInfo, applicationInfoOf, BUNDLE_CODE_DIR } from './app-info.js';
import type { ApplicationContext } from './application-context.js';
import type { AreaMode } from './context-constant.js';
import { makeGroupFolder } from './data-groups.js';
import { EventHub } from './event-hub.js';

const PLACE = { specifier: '@kit.AbilityKit', path: ['Context'] };

/** What the contexts of the Stage model and the FA model share. */
export interface BaseContext {
  stageMode: boolean;
}

/** A context of the Stage model. It tells the data modules which device and folders are meant. */
export class Context implements BaseContext {
  stageMode = true;
  eventHub = new EventHub();
  applicationInfo: ApplicationInfo;
  processName: string;
  bundleCodeDir = BUNDLE_CODE_DIR;
  readonly #folders: AppFolders;
  readonly #application: () => ApplicationContext;
  #resourceManager: ResourceManager | undefined;

  /** @internal */
  constructor(folders: AppFolders, application: () => ApplicationContext) {
    this.#folders = folders;
    this.#application = application;
    this.applicationInfo = applicationInfoOf(folders.device);
    this.processName = this.applicationInfo.process;
    registerContext(this, () => folders.describeOwner());
    this.lacks(['createDisplayContext', 'isContextOf']);
    this.yieldsToStandIns(['resourceManager', 'getGroupDir']);
  }

  /** Setting it moves this context's folders to that encryption level. */
  get area(): AreaMode {
    return this.#folders.area;
  }

  set area(area: AreaMode) {
    this.#folders.area = area;
  }

  get filesDir(): string {
    return this.#folders.paths.files;
  }

  get cacheDir(): string {
    return this.#folders.paths.cache;
  }

  get tempDir(): string {
    return this.#folders.paths.temp;
  }

  get databaseDir(): string {
    return this.#folders.paths.database;
  }

  get preferencesDir(): string {
    return this.#folders.paths.preferences;
  }

  /** Only the files that a data object names as assets travel between devices. */
  get distributedFilesDir(): string {
    return this.#folders.paths.distributed;
  }

  /** The module's `resources/resfile` folder, or `''` if it has none. */
  get resourceDir(): string {
    const { device, moduleName = homeModuleName(device) } = this.#folders;
    return resourceDirOf(device, moduleName);
  }

  get resourceManager(): ResourceManager {
    const { device, moduleName } = this.#folders;
    const place = memberOf(PLACE, 'resourceManager');
    // A stand-in for one of its members may come after the app has kept the object.
    return (this.#resourceManager ??= new Proxy(resourceManagerOf(device, moduleName), {
      get: (manager, name): unknown =>
        findSupplied(device, memberOf(place, String(name)))?.value ?? Reflect.get(manager, name),
    }));
  }

  /** The folder of a data group in this context's area, or `''` if the app has no such group. */
  getGroupDir(dataGroupID: string): Promise<string>;
  getGroupDir(dataGroupID: string, callback: AsyncCallback<string>): void;
  getGroupDir(...args: unknown[]): unknown {
    const folders = this.#folders;
    return asyncCall(folders.device, 'getGroupDir', succeedingWith(null, args), ([id]) => {
      if (typeof id !== 'string') throw parameterError('getGroupDir', "a data group's id", id);
      return () => makeGroupFolder(folders.describeOwner(), id);
    });
  }

  getApplicationContext(): ApplicationContext {
    return this.#application();
  }

  /** A context like this one, with its folders at another encryption level. */
  createAreaModeContext(area: AreaMode): Context {
    const { device, moduleName } = this.#folders;
    return syncCall(device, () => {
      if (!isArea(area)) throw parameterError('createAreaModeContext', 'an AreaMode', area);
      return new Context(new AppFolders(device, moduleName, area), this.#application);
    });
  }

  /** A context with the folders of another module of the app. */
  createModuleContext(moduleName: string): Context {
    const { device } = this.#folders;
    return syncCall(device, () => {
      if (typeof moduleName !== 'string' || !/^[A-Za-z][\w.]*$/.test(moduleName)) {
        throw parameterError('createModuleContext', "a module's name", moduleName);
      }
      return new Context(new AppFolders(device, moduleName), this.#application);
    });
  }

  /** @internal Names members that a device has and the emulator does not. */
  protected lacks(names: readonly string[]): void {
    addPlaceholders(this.#folders.device, this, PLACE, names);
  }

  /** @internal Names emulated members that a stand-in, or an assignment, replaces. */
  protected yieldsToStandIns(names: readonly string[]): void {
    for (const name of names) {
      const get = (): unknown =>
        findSupplied(this.#folders.device, memberOf(PLACE, name))?.value ??
        Reflect.get(Object.getPrototypeOf(this) as object, name, this);
      const set = (value: unknown): unknown =>
        Object.defineProperty(this, name, { value, writable: true });
      Object.defineProperty(this, name, { get, set, configurable: true });
    }
  }
}
