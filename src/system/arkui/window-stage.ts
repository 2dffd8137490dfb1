import { isRecord } from '../../base/guards.js';
import { Signal } from '../../base/signal.js';
import { quote } from '../../base/text.js';
import type { Device } from '../../device/device.js';
import type { AsyncMethod } from '../../platform/async-method.js';
import type { AsyncCallback } from '../../platform/platform-error.js';
import type { Context } from '../ability/base-context.js';
import { AppErrors } from '../../device/app-errors.js';
import { projectOf } from '../app-project.js';
import { addPlaceholders } from '../stand-ins/placeholder.js';
import { Display } from './display.js';
import { loadUi, type Pages } from './ui-gate.js';
import { windowCall } from './window-call.js';
import { createWindow, type Window } from './window.js';

export enum WindowStageEventType {
  SHOWN = 1,
  ACTIVE,
  INACTIVE,
  HIDDEN,
  RESUMED,
  PAUSED,
}

const LOADING = 'loading the first page';

/** The calls that open or read stored data. */
const READS =
  /\b(get(Preferences|KVStore|RdbStore|Storage|All|Entries|ResultSet)?|query\w*|read\w*)$/;

/** About as long as a device takes to load a first page. */
const HEAD_START_MS = 500;

/** The argument of `onWindowStageCreate`. */
export class WindowStage {
  getMainWindow: AsyncMethod<[], Window>;
  /** @internal Undefined until there is content. */
  pages: Pages | undefined;
  /** @internal What `LocalStorage.getShared()` gives. */
  storage: object | undefined;
  /** @internal Undefined until the app asks for a page; resolves when that has been shown. */
  loaded: Promise<unknown> | undefined;
  readonly #device: Device;
  readonly #host: Context;
  readonly #display: Display;
  readonly #window: Window;
  readonly #events = new Signal<WindowStageEventType>();
  readonly #listeners = new Map<unknown, () => void>();

  /** @internal */
  constructor(device: Device, host: Context) {
    this.#device = device;
    this.#host = host;
    this.#display = device.service(Display);
    this.#display.stages.add((this.#display.current = this));
    this.#window = createWindow(device, host, this);
    this.getMainWindow = windowCall(device, this.#window);
    addPlaceholders(device, this, { specifier: '@ohos.window', path: ['WindowStage'] }, [
      'createSubWindow',
      'createSubWindowWithOptions',
      'getSubWindow',
      'isWindowRectAutoSave',
      'removeStartingWindow',
      'setCustomDensity',
      'setDefaultDensityEnabled',
      'setShowOnLockScreen',
      'setSupportedWindowModes',
      'setWindowModal',
      'setWindowRectAutoSave',
    ]);
  }

  /** @internal Apps log a stage, or a context that holds one. Its pages refer back to it. */
  toJSON(): object {
    return {};
  }

  getMainWindowSync(): Window {
    return this.#window;
  }

  /** Shows a page of the project. Without a project it succeeds, and says that it skipped the page. */
  loadContent(path: string, callback: AsyncCallback<void>): void;
  loadContent(path: string, storage: object, callback: AsyncCallback<void>): void;
  loadContent(path: string, storage?: object): Promise<void>;
  loadContent(path: string, ...rest: unknown[]): Promise<void> {
    const done = windowCall<unknown[], void>(this.#device, undefined)(...rest);
    this.#show(path, rest[0]);
    return done;
  }

  /** Shows the page whose `@Entry` has this `routeName`. */
  readonly loadContentByName = this.loadContent.bind(this);

  /** What `loadContent` was called in 2022. */
  setUIContent(_: Context, path: string, storage?: object | null): void {
    this.#show(path, storage);
  }

  on(type: string, callback: (data: never) => void): void {
    if (type !== 'windowStageEvent') return;
    const errors = this.#device.service(AppErrors);
    const stop = this.#events.listen((event) => errors.guard(() => callback(event as never)));
    this.#listeners.set(callback, stop);
  }

  off(_: string, callback?: (data: never) => void): void {
    for (const [listener, stop] of this.#listeners) if (!callback || listener === callback) stop();
  }

  /** @internal */
  setVisible(visible: boolean): void {
    const display = this.#display;
    const { SHOWN, ACTIVE, INACTIVE, HIDDEN } = WindowStageEventType;
    const wasVisible = display.front === this;
    if (visible) display.front = display.current = this;
    else if (wasVisible) display.front = undefined;
    this.pages?.setVisible(visible);
    const events = visible ? [SHOWN, ACTIVE] : [INACTIVE, HIDDEN];
    if (visible !== wasVisible) for (const event of events) this.#events.emit(event);
    display.changed.emit();
  }

  /** @internal */
  destroy(): void {
    this.setVisible(false);
    this.pages?.destroy();
    this.#display.stages.delete(this);
    if (this.#display.current === this) this.#display.current = this.#display.front;
  }

  /** @internal The page stack, as JSON data. */
  savedPages(): unknown {
    return this.pages?.save();
  }

  /** @internal Shows what `savedPages` gave on another device. */
  restorePages(saved: unknown, storage?: object): void {
    if (Array.isArray(saved) && saved.length > 0) this.#show('', storage, saved);
  }

  #show(path: string, storage: unknown, saved?: unknown): void {
    const device = this.#device;
    if (isRecord(storage)) this.storage = storage;
    if (!projectOf(device)) {
      return device.hints.report(
        'page-skipped',
        `The page ${quote(String(path))} was skipped, because the ability lies in no DevEco project.`,
      );
    }
    if (!this.loaded) this.#explainRace();
    const load = async (): Promise<void> => {
      const ui = await device.scheduler.outside(loadUi(device));
      await this.#letStartUpFinish();
      if (!this.#display.stages.has(this) || !this.#display.current) return;
      this.#display.current = this;
      if (!this.pages) {
        this.pages = ui.openPages(device, this.#host, this);
        this.pages.setVisible(this.#display.front === this);
      }
      await this.pages.load(path, saved);
    };
    this.loaded = load().catch(
      (error: unknown) => device.stopped || device.service(AppErrors).report(error),
    );
    // A turn later, so that the calls that wait for the page have begun.
    void this.loaded.then(() => this.#device.scheduler.nextTurn()).finally(device.begin(LOADING));
  }

  #explainRace(): void {
    const { host, process, hints } = this.#device;
    const read = host.activity
      .pending()
      .find(({ group, label }) => group === process && READS.test(label));
    if (!read) return;
    hints.report(
      'first-page-race',
      `loadContent was called while ${read.label} was still pending. The first page waits for it ` +
        'here, but on a device it may be built first. Await what it reads before loadContent, or let it watch the value.',
    );
  }

  /** Apps open their stores in `onCreate` without waiting, and on a device that mostly wins the race. */
  async #letStartUpFinish(): Promise<void> {
    const { name, host } = this.#device;
    const isOwnCall = (line: string): boolean =>
      line.startsWith(`${name}: `) && !line.includes(LOADING);
    const deadline = this.#device.scheduler.steadyClock() + HEAD_START_MS;
    await this.#device.scheduler.nextTurn();
    while (
      host.activity.describe().some(isOwnCall) &&
      this.#device.scheduler.steadyClock() < deadline
    ) {
      await new Promise<void>((resolve) => this.#device.scheduler.setTimeout(resolve, 1));
    }
  }
}
