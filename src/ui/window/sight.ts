import type { Element } from '../tree/element.js';
import type { PageWindow } from './page-window.js';

/** `onVisibleAreaChange`, by which a tab or a page under another learns that it is back. */
export class Sight {
  readonly #wasShown = new Map<Element, boolean>();

  constructor(private readonly window: PageWindow) {
    window.updates.drawn.listen(() => this.#tell());
  }

  watch(element: Element): void {
    this.#wasShown.set(element, false);
    element.onDispose(() => this.#wasShown.delete(element));
    this.window.updates.schedule();
  }

  #tell(): void {
    if (this.#wasShown.size === 0) return;
    const layers = this.window.stack.isVisible ? this.window.layers : [];
    const shown = new Set(layers.flatMap((layer) => [...layer.downwards(true)]));
    for (const [element, was] of this.#wasShown) {
      if (shown.has(element) === was) continue;
      this.#wasShown.set(element, !was);
      const handler = element.description!.attributes.get('onVisibleAreaChange')?.[1];
      element.call(handler, !was, Number(!was));
    }
  }
}
