import type { Device } from '../../../device/device.js';
import { platformError, reportHint } from '../../../platform/platform-error.js';
import { addPlaceholders } from '../../stand-ins/placeholder.js';
import { TRAITS } from './node-traits.js';
import { On } from './on.js';
import { nodesFrom, type TestedNode, type TestedScreen } from './tested-screen.js';
import { upperLayersOf } from '../../upper-layers.js';

/** Waits for what is under way, such as a page that is loading, as a device's UiTest does. */
export async function settledTree(device: Device): Promise<TestedNode> {
  await device.host.activity.idle({ stallMs: 1000, totalMs: 3000 });
  return upperLayersOf(device).screenOf(device).tree();
}

/** One component on the screen, as the driver found it. */
export class Component {
  readonly #device: Device;
  readonly #target: { handle: number };

  /** @internal */
  constructor(device: Device, { handle }: TestedNode) {
    this.#device = device;
    this.#target = { handle };
    const place = { specifier: '@kit.TestKit', path: ['Component'] };
    const needLayout = 'getBounds getBoundsCenter dragTo pinchIn pinchOut isFocused';
    addPlaceholders(device, this, place, needLayout.split(' '));
  }

  getText = this.#reading(TRAITS.text);
  getId = this.#reading(TRAITS.id);
  /** The name of `getId` in `UiComponent`. */
  getKey = this.#reading(TRAITS.id);
  getType = this.#reading(TRAITS.type);
  getHint = this.#reading(TRAITS.hint);
  getDescription = this.#reading(TRAITS.description);
  isClickable = this.#reading(TRAITS.clickable);
  isLongClickable = this.#reading(TRAITS.longClickable);
  isScrollable = this.#reading(TRAITS.scrollable);
  isEnabled = this.#reading(TRAITS.enabled);
  isSelected = this.#reading(TRAITS.selected);
  isChecked = this.#reading(TRAITS.checked);
  isCheckable = this.#reading(TRAITS.checkable);

  async click(): Promise<void> {
    await (await this.#screen()).tap(this.#target);
  }

  async doubleClick(): Promise<void> {
    await (await this.#screen()).doubleTap(this.#target);
  }

  async longClick(): Promise<void> {
    await (await this.#screen()).longPress(this.#target);
  }

  /** Replaces the text, unless `addition` is set. */
  async inputText(text: string, mode?: { paste?: boolean; addition?: boolean }): Promise<void> {
    const kept = mode?.addition ? await this.getText() : '';
    await (await this.#screen()).type(this.#target, kept + text);
  }

  clearText(): Promise<void> {
    return this.inputText('');
  }

  /** Every item of a list is on the screen already, so nothing has to move. */
  scrollToTop = this.#reading(() => undefined);
  scrollToBottom = this.#reading(() => undefined);

  async scrollSearch(on: On): Promise<Component> {
    const [found] = On.matches(on, await this.#node());
    return componentOrNull(this.#device, found);
  }

  #reading<T>(read: (node: TestedNode) => T): () => Promise<T> {
    return async () => read(await this.#node());
  }

  async #screen(): Promise<TestedScreen> {
    await this.#node();
    return upperLayersOf(this.#device).screenOf(this.#device);
  }

  async #node(): Promise<TestedNode> {
    const nodes = nodesFrom(await settledTree(this.#device));
    const node = nodes.find(({ handle }) => handle === this.#target.handle);
    if (node) return node;
    const error = platformError(17000004, 'The window or component is invisible or destroyed.', {
      id: 'component-gone',
      hint: 'The component has left the screen since it was found. Find it again.',
    });
    reportHint(this.#device, error);
    throw error;
  }
}

/** The platform declares a `Component`, and gives `null` if there is none. */
export function componentOrNull(device: Device, node: TestedNode | undefined): Component {
  return (node ? new Component(device, node) : null) as Component;
}
