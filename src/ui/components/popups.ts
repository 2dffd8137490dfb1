// The attributes by which any component opens something over the page.
import { fieldsOf } from '../tree/description.js';
import { Element } from '../tree/element.js';
import { addContent, addNode } from '../tree/nodes.js';
import { ComponentContent } from '../window/custom-dialog.js';
import type { OverlayType } from '../window/overlays.js';
import { addActions } from './title-bar.js';

/** Each takes whether it is shown, then its content, then options. */
const BOUND: Record<string, OverlayType> = {
  bindSheet: 'Sheet',
  bindContentCover: 'Sheet',
  bindPopup: 'Popup',
  bindMenu: 'Menu',
  bindContextMenu: 'Menu',
};

const opened = new WeakMap<Element, Map<string, Element>>();

export function followBoundPopups(element: Element): void {
  for (const [name, [isShown, content, options]] of element.description!.attributes) {
    if (!(name in BOUND) || typeof isShown === 'function' || Array.isArray(isShown)) continue;
    const overlay = opened.get(element)?.get(name);
    if (!isShown) overlay?.dispose();
    else if (!overlay || overlay.isDisposed) openBound(element, name, content, fieldsOf(options));
  }
}

function openBound(
  element: Element,
  name: string,
  content: unknown,
  given: Record<string, unknown>,
): void {
  const isPopup = name === 'bindPopup';
  const options = isPopup ? fieldsOf(content) : given;
  const { overlays, updates } = element.scope.window;
  const overlay = overlays.open(BOUND[name]!, element, options);
  opened.set(element, new Map(opened.get(element)).set(name, overlay));
  overlay.state.isFullScreen = name === 'bindContentCover';
  overlay.onDispose(() =>
    updates.afterwards(element, () => {
      if (opened.get(element)?.get(name) === overlay) element.description!.assign(name, false);
      element.call(options.onWillDisappear);
      element.call(options.onDisappear);
      element.call(options.onStateChange, { isVisible: false });
    }),
  );
  element.call(options.onWillAppear);
  if (isPopup) drawPopup(overlay, options);
  else {
    addContent(overlay, fieldsOf(options.title).title ?? options.title);
    addActions(overlay, content);
  }
  updates.afterwards(overlay, () => {
    element.call(options.onAppear);
    element.call(options.onStateChange, { isVisible: true });
  });
}

function drawPopup(overlay: Element, options: Record<string, unknown>): void {
  addContent(overlay, options.builder ?? options.message);
  for (const button of [options.primaryButton, options.secondaryButton]) {
    const { value, action } = fieldsOf(button);
    if (button) addNode(overlay, 'Button', value, { onClick: action });
  }
}

/** Opens `content` as a menu, if it is one that a finger opens: a builder or a list. */
export function openMenu(element: Element, content: unknown): boolean {
  if (typeof content !== 'function' && !Array.isArray(content)) return false;
  addActions(element.scope.window.overlays.open('Menu', element), content);
  return true;
}

export function drawOverlay(element: Element): void {
  const content = element.given('overlay');
  element.cover?.dispose();
  element.cover = content ? new Element(element, element.scope, element.place) : undefined;
  if (!element.cover) return;
  element.cover.type = 'Overlay';
  if (content instanceof ComponentContent) content.showIn(element.cover);
  else addContent(element.cover, content);
}
