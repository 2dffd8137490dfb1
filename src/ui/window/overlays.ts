import { fieldsOf } from '../tree/description.js';
import { Element } from '../tree/element.js';
import { plainValue } from '../tree/plain-value.js';

export type OverlayType = 'Dialog' | 'Sheet' | 'Menu' | 'Popup' | 'Toast';

type Options = Readonly<Record<string, unknown>>;

const [PRESS_BACK, TOUCH_OUTSIDE] = [0, 1];
const LOOKS = 'alignment offset customStyle backgroundColor cornerRadius width height'.split(' ');

/** What lies over the pages of one window, the lowest first. */
export class Overlays {
  readonly #options = new Map<Element, Options>();

  /** `origin` lends it its storage and its providers. */
  open(type: OverlayType, origin: Element, options: Options = {}): Element {
    const { device, window } = origin.scope;
    const overlay = new Element(origin, origin.scope, origin.place);
    overlay.type = type;
    const looks = LOOKS.filter((name) => options[name] !== undefined);
    overlay.attributes = fieldsOf(
      plainValue(device, Object.fromEntries(looks.map((name) => [name, options[name]]))),
    );
    this.#options.set(overlay, options);
    overlay.attributes.isModal = this.isModal(overlay);
    overlay.onDispose(() => {
      this.#options.delete(overlay);
      window.updates.schedule();
    });
    // A dialog outlives the list item or the dialog that opened it, but not the page.
    const holder = type === 'Dialog' ? [...origin.upwards()].at(-2) : origin;
    if (holder?.parent && (type !== 'Dialog' || holder.type !== 'Dialog')) {
      holder.onDispose(() => overlay.dispose());
    }
    window.updates.schedule();
    return overlay;
  }

  has(element: Element): boolean {
    return this.#options.has(element);
  }

  /** Dialogs and toasts belong to the window. The others go out of sight with their page. */
  shownOver(page: Element | undefined): Element[] {
    const onPage = new Set(this.#options.size > 0 ? page?.downwards(true) : []);
    const shown: Element[] = [];
    for (const overlay of this.#options.keys()) {
      if (overlay.type !== 'Dialog' && overlay.parent!.parent && !onPage.has(overlay.parent!))
        continue;
      shown.push(overlay);
      for (const element of overlay.downwards(true)) onPage.add(element);
    }
    return shown;
  }

  isModal(overlay: Element): boolean {
    const { isModal, enableOutsideInteractive } = this.#options.get(overlay) ?? {};
    const kind = overlay.type;
    return kind !== 'Toast' && kind !== 'Popup' && isModal !== false && !enableOutsideInteractive;
  }

  /** With `around`, only those that this element is in, such as a submenu and its menu. */
  closeAll(type?: OverlayType, around?: Element): void {
    for (const overlay of [...(around?.upwards() ?? this.#options.keys())]) {
      if (this.has(overlay) && (!type || overlay.type === type)) overlay.dispose();
    }
  }

  /** The user presses Back, or taps beside it. The app may refuse. */
  dismiss(overlay: Element, byBack: boolean): void {
    const options = this.#options.get(overlay);
    if (!options || (!byBack && options.autoCancel === false)) return;
    const dismiss = (): void => overlay.dispose();
    const ask = options.onWillDismiss ?? options.shouldDismiss;
    if (typeof ask === 'function') {
      overlay.call(ask, { dismiss, reason: byBack ? PRESS_BACK : TOUCH_OUTSIDE });
    } else if (ask !== false) {
      overlay.call(options.cancel ?? options.onCancel);
      dismiss();
    }
  }
}
