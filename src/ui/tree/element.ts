import type { Device } from '../../device/device.js';
import { AppErrors } from '../../device/app-errors.js';
import { DENSITY, screenSizeOf } from '../../system/arkui/display.js';
import type { LocalStorage } from '../state/local-storage.js';
import type { DrawingCall } from '../screen-node.js';
import { runReactions } from '../state/reactions.js';
import { type Reader, untracked } from '../state/tracking.js';
import type { PageWindow } from '../window/page-window.js';
import { evaluate } from './building.js';
import { type Description, fieldsOf } from './description.js';
import type { Shown } from './stale.js';

/** What an element passes on to those below it. */
export interface Scope {
  readonly device: Device;
  readonly window: PageWindow;
  /** The storage of `@LocalStorageLink`. */
  readonly storage: LocalStorage;
  /** The struct whose `build()` made the element: the `this` of a builder that it is handed. */
  readonly owner?: object;
  /** The controller of the custom dialog that is being built. */
  readonly dialog?: object;
}

interface Size {
  readonly width: number;
  readonly height: number;
}

export interface Point {
  readonly x: number;
  readonly y: number;
}

/** What one kind of component does beyond being recorded. */
export interface Behaviour {
  /** Runs with the component's statement, and is tracked with it. */
  read?(): void;
  /** Runs after the statement, each time. With this, building the children is up to the behaviour. */
  update?(isFirst: boolean): void;
  tap?: () => void;
  /** Whether `tap` runs even if a node inside has handled the tap. */
  sharesTaps?: boolean;
  /** Takes what the user types or picks. */
  enter?: (text: string) => void;
  /** Takes a value on the way to the one that `enter` will bring. */
  slide?(text: string): void;
  /** Takes an option's index for each column. */
  pick?(indexes: readonly number[]): void;
  submit?: () => void;
  /** A finger has moved this far and lifted. True if that meant something. */
  swipe?(by: Point): boolean;
  /** True if it took the Back key. */
  back?(): boolean;
  /** The page around it has come to the front, or left it. */
  pageShown?(isShown: boolean): void;
  /** The component has had this event, whether or not the app handles it. */
  fired?(event: string): void;
  /** The children that are on the screen, if not all are. */
  shownChildren?(): readonly Element[];
  /** What `queryNavigationInfo` and `queryNavDestinationInfo` give. */
  info?(): object;
  drawing?(): readonly DrawingCall[];
}

let lastHandle = 0;
/** How many of the app's handlers are running, one inside another. */
let handlers = 0;

/** A device runs its microtasks between two callbacks, so the second sees fresh computed values. */
export function catchUp(): void {
  if (handlers === 0) evaluate(runReactions);
}

/** One UI statement that has run. It is a node on the screen if it has a `type`. */
export class Element {
  /** Rises with each element, so a parent's is lower than its children's. */
  readonly handle = ++lastHandle;
  readonly depth: number;
  children: Element[] = [];
  /** What `.overlay()` lays over the children. */
  cover: Element | undefined;
  type: string | undefined;
  description: Description | undefined;
  behaviour: Behaviour = {};
  /** As of the last update, so that they go stale when a device's would. */
  text: string | undefined;
  attributes: Record<string, unknown> = {};
  /** What the user has changed, over the attributes. */
  readonly state: Record<string, unknown> = {};
  shown: Shown[] = [];
  reader: Reader | undefined;
  /** Whether it stands for a component of a package that is missing. */
  isSkipped = false;
  isDisposed = false;
  readonly #onDispose: (() => void)[] = [];

  /** `place` is the statement's file and line. */
  constructor(
    readonly parent: Element | undefined,
    public scope: Scope,
    readonly place: string,
  ) {
    this.depth = parent ? parent.depth + 1 : 0;
  }

  /** Makes the next child. */
  append(place = this.place): Element {
    const child = new Element(this, this.scope, place);
    this.children.push(child);
    return child;
  }

  /** This element, and then each above it. */
  *upwards(): Generator<Element> {
    yield this;
    if (this.parent) yield* this.parent.upwards();
  }

  /** This element and all below it, in order. With `onlyShown`, those on the screen. */
  *downwards(onlyShown = false): Generator<Element> {
    // A stack, since nested generators cost each element as much as it is deep.
    const waiting: Element[] = [this];
    for (let element; (element = waiting.pop());) {
      if (onlyShown && element.isHidden) continue;
      yield element;
      const children = onlyShown ? element.shownChildren : element.children;
      for (let at = children.length - 1; at >= 0; at--) waiting.push(children[at]!);
    }
  }

  get isHidden(): boolean {
    const { visibility } = this.attributes;
    return ['Hidden', 'None', 1, 2].some((hidden) => hidden === visibility);
  }

  /** An estimate in vp, as nothing is measured: what it asks for, or else its parent's size. */
  get size(): Size {
    const outer = this.parent?.size ?? screenSizeOf(this.scope.device);
    const along = (side: keyof Size): number => {
      const given = this.attributes[side] ?? fieldsOf(this.attributes.size)[side];
      const [, number, unit] = /^([\d.]+)(%|px)?/.exec(String(given)) ?? [];
      if (number === undefined) return outer[side];
      return Number(number) * (unit === '%' ? outer[side] / 100 : unit ? 1 / DENSITY : 1);
    };
    const [width, height] = [along('width'), along('height')];
    const { aspectRatio } = this.attributes;
    if (typeof aspectRatio !== 'number' || aspectRatio <= 0) return { width, height };
    const isByHeight = this.attributes.width === undefined && this.attributes.height !== undefined;
    return isByHeight
      ? { width: height * aspectRatio, height }
      : { width, height: width / aspectRatio };
  }

  get shownChildren(): readonly Element[] {
    const children = this.behaviour.shownChildren?.() ?? this.children;
    return this.cover ? [...children, this.cover] : children;
  }

  /** The nearest descendants that are nodes. */
  get childNodes(): Element[] {
    return this.children.flatMap((child) => (child.type ? child : child.childNodes));
  }

  /** An attribute's first argument, as the app gave it. */
  given(name: string): unknown {
    return this.description?.attributes.get(name)?.[0];
  }

  /** Calls the app's handler for an event, if it has one. As on a device, it gets no `this`. */
  fire(event: string, ...args: unknown[]): unknown {
    catchUp();
    const result = evaluate(() => this.run(this.given(event), undefined, args));
    this.behaviour.fired?.(event);
    return result;
  }

  /** Calls app code, if `handler` is a function, and reports what it throws. */
  call(handler: unknown, ...args: unknown[]): unknown {
    return evaluate(() => this.run(handler, this.scope.owner, args));
  }

  /** As `call`, but the handler's UI statements build wherever they would now. */
  run(handler: unknown, self: unknown, args: unknown[]): unknown {
    if (typeof handler !== 'function' || this.scope.window.isOff) return undefined;
    const errors = this.scope.device.service(AppErrors);
    handlers++;
    try {
      return untracked(() => errors.guard((): unknown => handler.apply(self, args)));
    } finally {
      handlers--;
    }
  }

  readonly onDispose = (cleanUp: () => void): void => void this.#onDispose.push(cleanUp);

  /** Parents first, as with `aboutToDisappear` on a device. */
  dispose(): void {
    if (this.isDisposed) return;
    this.isDisposed = true;
    for (const cleanUp of this.#onDispose.splice(0).reverse()) cleanUp();
    this.clear();
    this.cover?.dispose();
  }

  clear(): void {
    for (const child of this.children.splice(0)) child.dispose();
  }

  remove(): void {
    this.dispose();
    if (this.parent) this.parent.children = this.parent.children.filter((child) => child !== this);
  }
}
