// The objects through which an app drives a component.
import type { Element } from '../tree/element.js';

const elements = new WeakMap<object, Element>();

export function attach(controller: unknown, element: Element): void {
  if (typeof controller === 'object' && controller) elements.set(controller, element);
}

export function attachedTo(controller: object): Element | undefined {
  const element = elements.get(controller);
  return element?.isDisposed ? undefined : element;
}

/** A base class whose methods are accepted and do nothing, as nothing scrolls and no caret is drawn. */
function accepting(methods: string): new () => { readonly element: Element | undefined } {
  class Controller {
    // A private member keeps state variables from wrapping the controller in a proxy.
    readonly #self = this;

    get element(): Element | undefined {
      return attachedTo(this.#self);
    }
  }
  for (const name of methods.split(/\s+/)) Reflect.set(Controller.prototype, name, () => undefined);
  return Controller;
}

export class Scroller extends accepting(`scrollTo scrollEdge scrollPage scrollBy scrollToIndex fling
  scrollToItemInGroup closeAllSwipeActions`) {
  currentOffset(): object {
    return { xOffset: 0, yOffset: 0 };
  }

  isAtEnd(): boolean {
    return true;
  }

  getItemRect(): object {
    return { x: 0, y: 0, width: 0, height: 0 };
  }
}

export class TextController extends accepting(`caretPosition setTextSelection stopEditing
  closeSelectionMenu clearPreviewText`) {
  getCaretOffset(): object {
    return { index: 0, x: 0, y: 0 };
  }
}

/** For `Tabs` and `Swiper`. */
export class PagerController extends accepting(
  'setTabBarOpacity setTabBarTranslate finishAnimation',
) {
  changeIndex(index: number): void {
    const { element } = this;
    element?.scope.window.updates.afterwards(element, () => element.behaviour.enter!(`${index}`));
  }

  showNext(): void {
    this.element?.behaviour.swipe!({ x: -1, y: -1 });
  }

  showPrevious(): void {
    this.element?.behaviour.swipe!({ x: 1, y: 1 });
  }

  preloadItems(): Promise<void> {
    return Promise.resolve();
  }
}
