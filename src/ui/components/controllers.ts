// The objects through which an app drives a component.
import { placeholder } from '../../system/stand-ins/placeholder.js';
import { GLOBALS } from '../../system/stand-ins/registry.js';
import type { Element } from '../tree/element.js';

const elements = new WeakMap<object, Element>();

export function attach(controller: unknown, element: Element): void {
  if (typeof controller === 'object' && controller) elements.set(controller, element);
}

export function attachedTo(controller: object): Element | undefined {
  const element = elements.get(controller);
  return element?.isDisposed ? undefined : element;
}

/** Gives a controller's class the methods that are not emulated. Each says so when it is called. */
export function addUnemulated(Class: { name: string; prototype: object }, methods: string): void {
  for (const name of methods.split(/\s+/)) {
    Reflect.set(Class.prototype, name, function (this: object, ...args: unknown[]): unknown {
      const device = attachedTo(this)?.scope.device;
      const place = { specifier: GLOBALS, path: [Class.name, name] };
      return (
        device &&
        (Reflect.apply(placeholder(device, place) as () => unknown, this, args) as unknown)
      );
    });
  }
}

/** A base class whose methods are accepted and do nothing, as nothing scrolls and no caret is drawn. */
export function accepting(methods = ''): new () => { readonly element: Element | undefined } {
  class Controller {
    // A private member keeps state variables from wrapping the controller in a proxy.
    readonly #self = this;

    get element(): Element | undefined {
      return attachedTo(this.#self);
    }
  }
  for (const name of methods.match(/\w+/g) ?? [])
    Reflect.set(Controller.prototype, name, () => undefined);
  return Controller;
}

export class Scroller extends accepting(`scrollTo scrollEdge scrollPage scrollBy scrollToIndex fling
  scrollToItemInGroup`) {
  closeAllSwipeActions(): void {
    const shown = [...(this.element?.downwards() ?? [])];
    for (const actions of shown.filter(({ type }) => type === 'SwipeAction')) actions.remove();
    this.element?.scope.window.updates.schedule();
  }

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

export class TextController extends accepting(`caretPosition setTextSelection
closeSelectionMenu clearPreviewText`) {
  stopEditing(): void {
    this.element?.scope.window.focus();
  }

  getCaretOffset(): object {
    return { index: 0, x: 0, y: 0 };
  }
}

addUnemulated(
  Scroller,
  'offset contentSize getItemIndex getItemRectInGroup getVisibleListContentInfo',
);
addUnemulated(
  TextController,
  `getTextContentRect getTextContentLineCount getSelection getText addText deleteText
  setStyledString getLayoutManager`,
);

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

export class PatternLockController extends accepting('reset setChallengeResult') {}
