import { LocalStorage } from '../state/local-storage.js';
import { UiObserver } from '../../system/arkui/ui-observer.js';
import { mountStruct, StructCall } from '../structs/struct.js';
import { fieldsOf } from '../tree/description.js';
import type { Element } from '../tree/element.js';
import type { Entry } from './page-files.js';

export interface Page {
  /** Its path, or the name of a named route. */
  readonly url: string;
  params: unknown;
  element?: Element;
  struct?: object;
  state?: number;
  /** What the user must agree to before going back from it. */
  alert?: unknown;
}

/** In the order of `RouterPageState`. */
const PAGE_EVENTS = 'aboutToAppear aboutToDisappear onPageShow onPageHide onBackPress'.split(' ');

/** The pages of one window, with their life cycles. */
export class PageStack {
  pages: Page[] = [];
  /** What `loadContent` was given. */
  sharedStorage: LocalStorage | undefined;
  isVisible = false;
  #leaving: readonly Page[] = [];
  /** The page that has been told that it is shown. */
  #shown: Page | undefined;

  constructor(private readonly root: Element) {}

  /** Pages that are being replaced do not count. */
  get size(): number {
    return this.pages.filter((page) => !this.#leaving.includes(page)).length;
  }

  /** The highest page that has been built. */
  get front(): Page | undefined {
    return this.pages.findLast(({ element }) => element);
  }

  /** The page is on the stack while its file loads, so that `getParams` answers for it. */
  async push(
    page: Page,
    load: () => Promise<Entry>,
    replaces: readonly Page[] = [],
  ): Promise<void> {
    const { root } = this;
    this.pages = [...this.pages, page];
    this.#leaving = replaces;
    try {
      const { Class, options } = await load();
      if (root.scope.window.isOff || root.isDisposed) return;
      const { storage, useSharedStorage } = fieldsOf(options);
      const given = [useSharedStorage && this.sharedStorage, options, storage];
      const own = given.find((value) => value instanceof LocalStorage) ?? new LocalStorage();
      page.element = root.append(`${page.url}.ets`);
      page.struct = mountStruct(page.element, new StructCall(Class, {}, own));
      this.#report(page, 'aboutToAppear');
    } catch (error) {
      this.pages = this.pages.filter((other) => other !== page);
      throw error;
    } finally {
      this.#leaving = [];
    }
    this.arrange(this.pages.filter((other) => !replaces.includes(other)));
  }

  /** Makes these the pages. Those that are left out are destroyed. */
  arrange(pages: Page[]): void {
    const gone = this.pages.filter((page) => !pages.includes(page));
    const { updates } = this.root.scope.window;
    this.pages = pages;
    this.#announce();
    for (const page of gone.reverse()) {
      this.#report(page, 'aboutToDisappear');
      page.element?.remove();
    }
    updates.schedule();
  }

  /** Showing a window that is shown tells its page so again. */
  setVisible(isVisible: boolean): void {
    if (isVisible && this.isVisible) this.tell(this.#shown, 'onPageShow');
    this.isVisible = isVisible;
    this.#announce();
  }

  tell(page: Page | undefined, method: string): unknown {
    const handler: unknown = page?.struct && Reflect.get(page.struct, method);
    const result = typeof handler === 'function' && this.root.call(handler.bind(page!.struct));
    if (page) this.#report(page, method);
    return result;
  }

  /** What `queryRouterPageInfo` and the observer give. */
  infoOf(page: Page): object {
    const { url, element, state } = page;
    const index = this.pages.indexOf(page) + 1;
    const context = this.root.scope.window.uiContext;
    return { context, index, name: url, path: url, state, pageId: String(element?.handle) };
  }

  #report(page: Page, event: string): void {
    page.state = PAGE_EVENTS.indexOf(event);
    this.root.scope.device.service(UiObserver).tell('routerPageUpdate', this.infoOf(page));
  }

  #announce(): void {
    const before = this.#shown;
    this.#shown = this.isVisible ? this.front : undefined;
    if (before === this.#shown) return;
    for (const [page, isShown] of [
      [before, false],
      [this.#shown, true],
    ] as const) {
      this.tell(page, isShown ? 'onPageShow' : 'onPageHide');
      for (const element of page?.element?.downwards() ?? [])
        element.behaviour.pageShown?.(isShown);
    }
  }
}
