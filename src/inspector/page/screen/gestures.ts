// Turns the pointer's and the keyboard's events on a screen into actions. The server gives them meaning.
import type { JSX } from 'preact';
import type { Act } from './acting.js';
import { Finger, handleOf, measure, nodeAt, type Point, pointIn } from './finger.js';

/** A tap that follows within this time makes a double tap. */
const DOUBLE_TAP_MS = 300;
/** The browser works these itself. */
const NATIVE = 'input, textarea, select';

/** By the element that holds a screen's nodes. */
export const lastPresses = new WeakMap<Element, Point>();

/** The handlers for the element that holds a screen's nodes. */
export function gestureHandlers(act: Act): JSX.HTMLAttributes<HTMLDivElement> {
  let pause: ReturnType<typeof setTimeout> | undefined;
  /** Whether the last press went to the app as a finger, so that its click must not. */
  let wasFollowed = false;
  let isPointing = false;
  let isTabbing = false;
  return {
    onClick: (event) => {
      const target = event.target as HTMLElement;
      const node = nodeAt(target);
      const isByKey = event.detail === 0;
      if (!node || (wasFollowed && !isByKey)) return;
      if (target.dataset.mask) return void act({ action: 'dismiss' });
      const glass = event.currentTarget;
      const points = isByKey ? [] : [pointIn(glass, event)];
      void act({ action: 'tap', handle: handleOf(node), points, areas: measure(glass, node) });
    },
    onPointerDown: (down) => {
      const [glass, target] = [down.currentTarget, down.target as HTMLElement];
      lastPresses.set(glass, pointIn(glass, down));
      const node = nodeAt(target);
      if (!node || down.button !== 0 || !down.isPrimary) return;
      if (target.dataset.mask || target.closest(NATIVE)) return;
      wasFollowed = true;
      clearTimeout(pause);
      const mayRepeat = node.closest('[data-gesture]') !== null;
      new Finger(act, glass, node, down).follow(() => {
        if (mayRepeat) pause = setTimeout(() => void act({ action: 'pause' }), DOUBLE_TAP_MS);
      });
    },
    onPointerDownCapture: () => void (wasFollowed = false),
    // The browser moves its focus with every press, where a device does so only for a field.
    onMouseDownCapture: () => {
      isPointing = true;
      setTimeout(() => (isPointing = false));
    },
    onKeyDown: (event) => {
      const target = event.target as HTMLElement;
      isPointing = false;
      isTabbing = event.key === 'Tab';
      if (!target.matches('div[tabindex="0"]') || !['Enter', ' '].includes(event.key)) return;
      event.preventDefault();
      target.click();
    },
    onFocusIn: (event) => {
      const target = event.target as HTMLElement;
      const node = nodeAt(target);
      // The window's coming to the front, and a dialog's opening and closing, are no keys.
      const from = event.relatedTarget as Element | null;
      const isByKey = isTabbing || (from !== null && !event.currentTarget.contains(from));
      isTabbing = false;
      if (node && isByKey && !isPointing) void act({ action: 'focus', handle: handleOf(node) });
    },
    onFocusOut: ({ currentTarget, relatedTarget }) => {
      if (!isTabbing || currentTarget.contains(relatedTarget as Element | null)) return;
      isTabbing = false;
      void act({ action: 'focus' });
    },
    // The browser scrolls, and the app hears when that reaches an end.
    onScrollCapture: ({ target }) => {
      const list = target as HTMLElement;
      if (!list.matches('[data-ends]')) return;
      const direction = swipeToEdge(list);
      if (direction && direction !== list.dataset.edge)
        void act({ action: 'scroll', handle: handleOf(list), direction });
      list.dataset.edge = direction ?? '';
    },
  };
}

/** The way that a finger goes to bring a list to the end that it is at. */
function swipeToEdge(list: HTMLElement): 'left' | 'right' | 'up' | 'down' | undefined {
  const isAcross = list.dataset.scrolls === 'x';
  const [at, room] = isAcross
    ? [list.scrollLeft, list.scrollWidth - list.clientWidth]
    : [list.scrollTop, list.scrollHeight - list.clientHeight];
  if (at <= 0) return isAcross ? 'right' : 'down';
  if (room - at < 1) return isAcross ? 'left' : 'up';
  return undefined;
}
