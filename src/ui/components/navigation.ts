import { didYouMean } from '../../base/closest.js';
import { quote } from '../../base/text.js';
import { platformError } from '../../platform/platform-error.js';
import { AppErrors } from '../../device/app-errors.js';
import { upperLayersOf } from '../../system/upper-layers.js';
import { projectOf } from '../../system/app-project.js';
import { UiObserver } from '../../system/arkui/ui-observer.js';
import { arkUiEnum } from '../globals/enums.js';
import { buildInto } from '../tree/building.js';
import { fieldsOf } from '../tree/description.js';
import type { Behaviour, Element } from '../tree/element.js';
import { buildChildren } from '../tree/nodes.js';
import { disappear } from './life-cycle.js';
import {
  type Destination,
  destinationOf,
  type NavPathInfo,
  NavPathStack,
} from './nav-path-stack.js';
import { drawTitleBar, drawToolBar } from './title-bar.js';

const NO_BUILDER = 100005;

/** For the element that holds a page of a stack, what its `NavDestination` is told. */
export const contexts = new WeakMap<Element, { pathInfo: NavPathInfo; pathStack: NavPathStack }>();

export const destinationIn = (holder: Element): Element | undefined => {
  for (const element of holder.downwards()) if (element.type === 'NavDestination') return element;
  return undefined;
};

/** Shows its own content, or else the top of its stack. */
export class Navigation implements Behaviour {
  #stack = new NavPathStack();
  readonly #home: [title: Element, content: Element, tools: Element];
  readonly #holders = new Map<Destination, Element>();
  /** The destination that takes the place of the component's own content, if the app names one. */
  #first: Destination[] = [];
  #shown: Element[] = [];
  #isPageShown = true;
  #loading = 0;
  #top: Element | undefined;
  #active: Element | undefined;
  /** The stack as it was last followed. */
  #followed: readonly Destination[] = [];
  /** The arguments of `didShow`, until the change of page is complete. */
  #transition: unknown[] | undefined;
  #stopListening: (() => void) | undefined;

  constructor(private readonly element: Element) {
    this.#home = [element.append(), element.append(), element.append()];
    element.onDispose(() => this.#stopListening?.());
  }

  update(isFirst: boolean): void {
    const { element } = this;
    const [given, home] = element.description!.args;
    if (isFirst && home) this.#first = [destinationOf(home as NavPathInfo)];
    if (isFirst || (given instanceof NavPathStack && given !== this.#stack)) {
      this.#use(given instanceof NavPathStack ? given : this.#stack);
    }
    drawTitleBar(this.#home[0], element);
    if (isFirst) buildChildren(element, this.#home[1]);
    drawToolBar(this.#home[2], element);
  }

  get #pages(): Destination[] {
    return [...this.#first, ...this.#stack.destinations];
  }

  /** A page in the dialog mode leaves what is under it in sight. */
  shownChildren(): readonly Element[] {
    const holders = this.#pages.flatMap((page) => this.#holders.get(page) ?? []);
    const base = holders.findLastIndex(
      (holder) => destinationIn(holder)?.attributes.mode !== 'DIALOG',
    );
    const { hideNavBar, mode } = this.element.attributes;
    const showsHome = !hideNavBar && (base < 0 || mode === 'Split');
    return [...(showsHome ? this.#home : []), ...holders.slice(Math.max(base, 0))];
  }

  back(): boolean {
    if (this.#top?.fire('onBackPressed') === true) return true;
    if (this.element.attributes.hideNavBar && this.#stack.size() === 1) return false;
    return this.#stack.pop() !== undefined;
  }

  pageShown(isShown: boolean): void {
    this.#isPageShown = isShown;
    this.#announce(false);
  }

  info(): { pathStack: NavPathStack; navigationId: unknown } {
    return { pathStack: this.#stack, navigationId: this.element.attributes.id ?? '' };
  }

  #use(stack: NavPathStack): void {
    const { element } = this;
    const outer = [...element.upwards()].slice(1).find(({ type }) => type === 'Navigation');
    stack.parent = outer?.behaviour instanceof Navigation ? outer.behaviour.#stack : null;
    this.#stack = stack;
    this.#stopListening?.();
    const follow = (): void =>
      element.scope.window.updates.afterwards(element, () => this.#follow());
    this.#stopListening = stack.changed.listen(follow);
    follow();
  }

  #follow(): void {
    const { element } = this;
    if (this.#followed.at(-1) !== this.#stack.destinations.at(-1)) {
      this.#intercept('willShow', this.#describeChange());
      // The app may have sent the user elsewhere.
      this.#transition = this.#describeChange();
    }
    this.#followed = this.#stack.destinations;
    for (const page of this.#pages) {
      if (this.#holders.has(page)) continue;
      const holder = page.holder ?? element.append(page.place);
      this.#holders.set(page, holder);
      contexts.set(holder, this.#contextOf(page));
      if (!page.holder) this.#build(page, holder);
    }
    element.scope.window.updates.afterwards(element, () => this.#announce());
  }

  /** From which page to which, and how. */
  #describeChange(): unknown[] {
    const { destinations } = this.#stack;
    const [from, to] = [this.#followed.at(-1), destinations.at(-1)];
    let operation = !to || this.#followed.includes(to) ? 'POP' : 'REPLACE';
    if (!from || destinations.includes(from)) operation = 'PUSH';
    return [
      ...[from, to].map((page) => (page ? this.#contextOf(page) : 'navBar')),
      arkUiEnum('NavigationOperation')![operation],
      false,
    ];
  }

  #contextOf({ info }: Destination): { pathInfo: NavPathInfo; pathStack: NavPathStack } {
    const context = {
      pathInfo: info,
      pathStack: this.#stack,
      navDestinationId: info.navDestinationId,
      getConfigInRouteMap: () => this.#routes().find(({ name }) => name === info.name),
    };
    return context;
  }

  #routes(): readonly { name: string; file: string; buildFunction: string }[] {
    return projectOf(this.element.scope.device)?.modules.flatMap(({ routes }) => routes) ?? [];
  }

  #build(page: Destination, holder: Element): void {
    const { name, param } = page.info;
    const { device, window } = holder.scope;
    const route = this.#routes().find((known) => known.name === name);
    buildInto(holder, this.element.given('navDestination'), name, param);
    if (destinationIn(holder)) return page.outcome?.resolve();
    if (!route) return this.#refuse(page, holder);
    holder.clear();
    const load = async (): Promise<void> => {
      const builder = (await upperLayersOf(device).loadFile(device, route.file))[
        route.buildFunction
      ];
      if (holder.isDisposed) return;
      buildInto(holder, builder, name, param);
      if (destinationIn(holder)) page.outcome?.resolve();
      else this.#refuse(page, holder);
    };
    this.#loading++;
    void load()
      .catch((error: unknown) => window.isOff || device.service(AppErrors).report(error))
      .finally(() => {
        this.#loading--;
        window.updates.afterwards(this.element, () => this.#announce());
      })
      .finally(device.begin('loading a page'));
  }

  #refuse(page: Destination, holder: Element): void {
    const { name } = page.info;
    const meant = didYouMean(
      String(name),
      this.#routes().map((route) => route.name),
    );
    const hint =
      `${holder.place}: there is no page named ${quote(String(name))}. Neither the builder in ` +
      `.navDestination() nor a route map gives a NavDestination for it.${meant}`;
    this.#stack.removeByIndexes([this.#stack.destinations.indexOf(page)]);
    const { device } = holder.scope;
    if (!page.outcome) return device.service(AppErrors).report(new Error(hint));
    device.hints.report('missing-page', hint);
    const explanation = { id: 'missing-page', hint } as const;
    page.outcome.reject(platformError(NO_BUILDER, 'Builder function not registered.', explanation));
  }

  /**
   * Tells the pages that have left the front, and those that have come to it. They are not warned
   * when it is the app or the page around them that comes and goes.
   */
  #announce(warns = true): void {
    if (this.#loading > 0) return;
    const onScreen = this.shownChildren().filter((child) => contexts.has(child));
    const destinations = onScreen.flatMap((holder) => destinationIn(holder) ?? []);
    const now = this.#isPageShown ? destinations : [];
    const left = this.#shown.filter((page) => !now.includes(page));
    const came = now.filter((page) => !this.#shown.includes(page));
    const from = this.#top;
    this.#shown = now;
    this.#top = destinations.at(-1);
    const kept = this.#pages;
    const gone = [...this.#holders].filter(([page]) => !kept.includes(page));
    const tell = (pages: Element[], event: string): void =>
      pages.forEach((page) => page.fire(event));
    const [wasActive, active] = [this.#active, (this.#active = now.at(-1))];
    if (warns) tell(left, 'onWillHide');
    if (warns) tell(came, 'onWillShow');
    if (wasActive !== active) wasActive?.fire('onInactive', 'TRANSITION');
    tell(left, 'onHidden');
    for (const [, holder] of gone) destinationIn(holder)?.fire('onWillDisappear');
    const top = this.#stack.destinations.at(-1);
    if (top?.news) this.#top?.fire(...top.news);
    delete top?.news;
    tell(came, 'onShown');
    if (wasActive !== active) active?.fire('onActive', 'TRANSITION');
    for (const [page, holder] of gone) {
      this.#holders.delete(page);
      if (page.holder) continue;
      const destination = destinationIn(holder);
      if (destination) disappear(destination);
      holder.remove();
    }
    if (!from !== !this.#top) this.element.fire('onNavBarStateChange', !this.#top);
    const transition = this.#transition;
    this.#transition = undefined;
    if (!transition) return;
    this.#intercept('didShow', transition);
    const { device, window } = this.element.scope;
    const [origin, to] = [from, this.#top].map((page) => page?.behaviour.info!() ?? 'navBar');
    const change = { context: window.uiContext, from: origin, to, operation: transition[2] };
    device.service(UiObserver).tell('navDestinationSwitch', change, this.info());
  }

  #intercept(event: string, args: unknown[]): void {
    this.element.call(fieldsOf(this.#stack.interception)[event], ...args);
  }
}
