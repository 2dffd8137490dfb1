// Turns the pointer's events on a screen into a finger's.
import type { JSX } from 'preact';
import type { Act } from './acting.js';

type Point = readonly [x: number, y: number];

const LONG_PRESS_MS = 500;
/** A finger that moves less than this, in vp, has stayed where it was. */
const SLOP = 12;

/** By the element that holds a screen's nodes. */
export const lastPresses = new WeakMap<Element, Point>();

/** The handlers for the element that holds a screen's nodes. */
export function gestureHandlers(act: Act): JSX.HTMLAttributes<HTMLDivElement> {
  /** Set by a press that was more than a tap, whose click must do nothing. */
  let isSpent = false;
  return {
    onClick: (event) => {
      const target = event.target as HTMLElement;
      const node = nodeAt(target);
      if (target.dataset.mask) void act({ action: 'dismiss' });
      else if (node && !(isSpent && event.detail > 0))
        void act({ action: 'tap', handle: handleOf(node) });
    },
    onKeyDown: (event) => {
      const target = event.target as HTMLElement;
      if (!target.matches('div[tabindex]') || (event.key !== 'Enter' && event.key !== ' ')) return;
      event.preventDefault();
      target.click();
    },
    // The browser scrolls, and the app hears of it as a swipe that reaches the end.
    onScrollCapture: ({ target }) => {
      const list = target as HTMLElement;
      const isAtEnd =
        list.scrollTop > 0 && list.scrollHeight - list.scrollTop - list.clientHeight < 1;
      if (isAtEnd && list.matches('[data-ends]')) swipe(act, handleOf(list), [0, 100], [0, 0]);
    },
    onPointerDown: (down) => {
      isSpent = false;
      lastPresses.set(down.currentTarget, pointIn(down.currentTarget, down));
      const node = nodeAt(down.target as HTMLElement);
      if (!node || down.button !== 0 || node.matches('input, textarea, select')) return;
      const touched = node.closest<HTMLElement>('[data-touch]');
      const handle = handleOf(node);
      const finger = touched && new Finger(act, handle, touched, down);
      // The app sees a finger that lifts where it came down as a tap.
      isSpent = finger !== null;
      let isHeld = false;
      const start = pointIn(node, down);
      const pressing = new AbortController();
      const timer = setTimeout(() => {
        if (!node.closest('[data-holds]')) return;
        isSpent = isHeld = true;
        void act({ action: 'longPress', handle });
      }, LONG_PRESS_MS);
      const hasMoved = ([x, y]: Point): boolean => Math.hypot(x - start[0], y - start[1]) > SLOP;
      const move = (event: PointerEvent): void => {
        if (hasMoved(pointIn(node, event))) clearTimeout(timer);
        if (!isHeld) finger?.move(event);
      };
      const lift = (event: PointerEvent): void => {
        clearTimeout(timer);
        pressing.abort();
        if (isHeld) return;
        if (finger) return finger.lift(event);
        const end = pointIn(node, event);
        if (event.type === 'pointercancel' || !node.isConnected || !hasMoved(end)) return;
        isSpent = true;
        swipe(act, handle, start, end);
      };
      addEventListener('pointermove', move, pressing);
      addEventListener('pointerup', lift, pressing);
      addEventListener('pointercancel', lift, pressing);
    },
  };
}

/** A touch that the app follows as it goes. Moves gather while earlier ones are on their way. */
class Finger {
  #moves: Point[] = [];
  #isSending = false;

  constructor(
    private readonly act: Act,
    private readonly handle: number,
    /** The node that listens, from whose corner the points count. */
    private readonly node: HTMLElement,
    down: PointerEvent,
  ) {
    void this.#send('down', [pointIn(node, down)]);
  }

  move(event: PointerEvent): void {
    this.#moves.push(pointIn(this.node, event));
    if (!this.#isSending) void this.#sendMoves();
  }

  lift(event: PointerEvent): void {
    void this.#sendMoves();
    void this.#send('up', [pointIn(this.node, event)]);
  }

  async #sendMoves(): Promise<void> {
    this.#isSending = true;
    while (this.#moves.length > 0) await this.#send('move', this.#moves.splice(0));
    this.#isSending = false;
  }

  #send(action: 'down' | 'move' | 'up', points: Point[]): Promise<void> {
    return this.act({ action, handle: this.handle, points });
  }
}

function swipe(act: Act, handle: number, from: Point, to: Point): void {
  void act({ action: 'down', handle, points: [from] });
  void act({ action: 'up', handle, points: [to] });
}

function nodeAt(target: HTMLElement): HTMLElement | null {
  return target.closest<HTMLElement>('[data-handle]');
}

function handleOf(node: HTMLElement): number {
  return Number(node.dataset.handle);
}

/** In vp, however the frame is scaled. */
function pointIn(node: HTMLElement, { clientX, clientY }: MouseEvent): Point {
  const { left, top, width } = node.getBoundingClientRect();
  const scale = width / node.offsetWidth || 1;
  const round = (pixels: number): number => Math.round((pixels / scale) * 10) / 10;
  return [round(clientX - left), round(clientY - top)];
}
