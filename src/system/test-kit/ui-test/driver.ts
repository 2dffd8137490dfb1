import { quote } from '../../../base/text.js';
import type { Device } from '../../../device/device.js';
import { platformError, reportHint } from '../../../platform/platform-error.js';
import { addPlaceholders } from '../../stand-ins/placeholder.js';
import { Component, componentOrNull, settledTree } from './component.js';
import { On } from './on.js';
import { nodesFrom } from './tested-screen.js';
import { upperLayersOf } from '../../upper-layers.js';

const LOOK_AGAIN_MS = 20;

/** There is no measured layout, so whatever takes or gives a position is not emulated. */
const UNEMULATED = `click doubleClick longClick clickAt doubleClickAt longClickAt swipe swipeBetween drag
  dragBetween fling inputText injectMultiPointerAction mouseClick mouseMoveTo mouseScroll triggerKey
  triggerCombineKeys pressHome findWindow screenCap screenCapture getDisplaySize getDisplayDensity
  getDisplayRotation setDisplayRotation setDisplayRotationEnabled wakeUpDisplay createUIEventObserver`;

/** Finds components on a device's screen. */
export class Driver {
  declare static create: () => Driver;
  readonly #device: Device;

  /** @internal */
  constructor(device: Device) {
    this.#device = device;
    const place = { specifier: '@kit.TestKit', path: ['Driver'] };
    addPlaceholders(device, this, place, UNEMULATED.split(/\s+/));
  }

  delayMs(duration: number): Promise<void> {
    return new Promise((resolve) => this.#device.scheduler.setTimeout(resolve, duration));
  }

  /** The first match, or `null`. */
  async findComponent(on: On): Promise<Component> {
    return componentOrNull(this.#device, On.matches(on, await settledTree(this.#device))[0]);
  }

  async findComponents(on: On): Promise<Component[]> {
    const nodes = On.matches(on, await settledTree(this.#device));
    return nodes.map((node) => new Component(this.#device, node));
  }

  /** `null` if there is no match within `time` milliseconds. */
  async waitForComponent(on: On, time: number): Promise<Component> {
    const deadline = this.#device.scheduler.steadyClock() + time;
    for (;;) {
      const found = await this.findComponent(on);
      if (found || !(this.#device.scheduler.steadyClock() < deadline)) return found;
      await this.delayMs(LOOK_AGAIN_MS);
    }
  }

  async assertComponentExist(on: On): Promise<void> {
    if (await this.findComponent(on)) return;
    const texts = nodesFrom(upperLayersOf(this.#device).screenOf(this.#device).tree()).flatMap(
      ({ text }) => text || [],
    );
    const shown = texts.slice(0, 30).map((text) => quote(text, 40));
    const error = platformError(17000003, 'Assertion failed.', {
      id: 'component-missing',
      hint: `Nothing matches ${String(on)}. The screen shows ${shown.join(', ') || 'no text'}.`,
    });
    reportHint(this.#device, error);
    throw error;
  }

  async pressBack(): Promise<void> {
    await settledTree(this.#device);
    await upperLayersOf(this.#device).screenOf(this.#device).back();
  }

  waitForIdle(_idleTime: number, timeout: number): Promise<boolean> {
    return this.#device.host.activity.idle({ stallMs: timeout, totalMs: timeout });
  }
}
