import type { Area } from '../../../ui/screen-node.js';
import type { ScreenAction } from '../../screen-protocol.js';
import type { Act } from './acting.js';

export type Point = readonly [x: number, y: number];

/** How often the app hears that the finger is still down. */
const HOLD_MS = 100;
/** A mouse slips during a click. Up to this far, in vp, it counts as still where nothing follows it. */
const SLIP = 12;

/** A press that the app follows as it goes. Moves gather while earlier ones are on their way. */
export class Finger {
  readonly #moves: Point[] = [];
  #isSending = false;

  constructor(
    private readonly act: Act,
    private readonly glass: HTMLElement,
    private readonly node: HTMLElement,
    private readonly down: PointerEvent,
  ) {}

  follow(lifted: () => void): void {
    const { glass, node, down } = this;
    const pressing = new AbortController();
    const start = pointIn(glass, down);
    let isExact = node.closest('[data-touch]') !== null;
    const pointOf = (event: PointerEvent): Point => {
      const point = pointIn(glass, event);
      isExact ||= Math.hypot(point[0] - start[0], point[1] - start[1]) > SLIP;
      return isExact ? point : start;
    };
    void this.#send({ action: 'down', points: [start] });
    const mayHold = node.closest('[data-holds]') !== null;
    const holding = mayHold ? setInterval(() => void this.#sendHold(), HOLD_MS) : undefined;
    const move = (event: PointerEvent): void => {
      if (event.pointerId !== down.pointerId) return;
      this.#moves.push(pointOf(event));
      if (!this.#isSending) void this.#sendMoves();
    };
    const lift = (event: PointerEvent): void => {
      if (event.pointerId !== down.pointerId) return;
      clearInterval(holding);
      pressing.abort();
      void this.#sendMoves();
      if (event.type === 'pointercancel') void this.#send({ action: 'cancel' });
      else void this.#send({ action: 'up', points: [pointOf(event)] });
      lifted();
    };
    addEventListener('pointermove', move, pressing);
    addEventListener('pointerup', lift, pressing);
    addEventListener('pointercancel', lift, pressing);
  }

  async #sendHold(): Promise<void> {
    if (this.#isSending) return;
    this.#isSending = true;
    await this.#send({ action: 'hold', ms: Math.round(performance.now() - this.down.timeStamp) });
    await this.#sendMoves();
  }

  async #sendMoves(): Promise<void> {
    this.#isSending = true;
    while (this.#moves.length > 0)
      await this.#send({ action: 'move', points: this.#moves.splice(0) });
    this.#isSending = false;
  }

  #send(action: ScreenAction): Promise<void> {
    const { glass, node } = this;
    return this.act({ ...action, handle: handleOf(node), areas: measure(glass, node) });
  }
}

export function nodeAt(target: HTMLElement | null): HTMLElement | null {
  return target?.closest<HTMLElement>('[data-handle]') ?? null;
}

export function handleOf(node: HTMLElement): number {
  return Number(node.dataset.handle);
}

const rounded = (vp: number): number => Math.round(vp * 10) / 10;

function scaleOf(element: HTMLElement): number {
  const scale = element.getBoundingClientRect().width / element.offsetWidth;
  return scale > 0 && Number.isFinite(scale) ? scale : 1;
}

/** In vp, however the frame is scaled. */
export function pointIn(glass: HTMLElement, at: { clientX: number; clientY: number }): Point {
  const { left, top } = glass.getBoundingClientRect();
  const scale = scaleOf(glass);
  return [rounded((at.clientX - left) / scale), rounded((at.clientY - top) / scale)];
}

/** Where a node is, and then each node around it. */
export function measure(glass: HTMLElement, node: HTMLElement | null): Area[] {
  if (!node?.isConnected) return [];
  const { left, top, width, height } = node.getBoundingClientRect();
  const [x, y] = pointIn(glass, { clientX: left, clientY: top });
  const zoom = scaleOf(glass);
  // `offsetWidth` is whole, so a difference of less than 1 is no scale.
  const scale = Math.abs(width / zoom - node.offsetWidth) < 1 ? 1 : scaleOf(node) / zoom;
  const size = { width: rounded(width / zoom / scale), height: rounded(height / zoom / scale) };
  return [
    { handle: handleOf(node), x, y, scale, ...size },
    ...measure(glass, nodeAt(node.parentElement)),
  ];
}
