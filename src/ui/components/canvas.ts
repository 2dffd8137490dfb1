import { isInert } from '../../system/stand-ins/inert.js';
import type { DrawingCall } from '../screen-node.js';
import type { Behaviour, Element } from '../tree/element.js';
import { plainValue } from '../tree/plain-value.js';
import { CanvasTransform } from './canvas-transform.js';
import { addUnemulated, attach, attachedTo } from './controllers.js';

const PATH_METHODS = `moveTo lineTo closePath arc arcTo ellipse rect roundRect bezierCurveTo
  quadraticCurveTo`.split(/\s+/);
const METHODS = `beginPath stroke fill clip fillRect strokeRect fillText strokeText drawImage save
  restore saveLayer restoreLayer scale rotate translate transform setTransform resetTransform
  setLineDash putImageData transferFromImageBitmap`.split(/\s+/);
const STYLES = {
  fillStyle: '#000000',
  strokeStyle: '#000000',
  lineWidth: 1,
  lineCap: 'butt',
  lineJoin: 'miter',
  lineDashOffset: 0,
  miterLimit: 10,
  font: 'normal normal 14px sans-serif',
  textAlign: 'left',
  textBaseline: 'alphabetic',
  globalAlpha: 1,
  globalCompositeOperation: 'source-over',
  shadowBlur: 0,
  shadowColor: 'transparent',
  shadowOffsetX: 0,
  shadowOffsetY: 0,
};

/** An app that draws for ever without clearing must not fill the memory. The oldest calls go. */
const MAX_CALLS = 100_000;

function addRecordingMethods(prototype: object, names: readonly string[]): void {
  for (const name of names) {
    Reflect.set(
      prototype,
      name,
      function (this: { record(call: DrawingCall): void }, ...args: unknown[]) {
        this.record([name, ...args]);
      },
    );
  }
}

/** It draws nothing, and records what it is asked to draw. */
export class CanvasRenderingContext2D {
  #calls: DrawingCall[] = [];
  #transform = new CanvasTransform();
  readonly #styles: Record<string, unknown> = {};

  static {
    addRecordingMethods(this.prototype, [...PATH_METHODS, ...METHODS]);
    for (const [name, initial] of Object.entries(STYLES)) {
      Object.defineProperty(this.prototype, name, {
        get(this: CanvasRenderingContext2D) {
          return this.#styles[name] ?? initial;
        },
        set(this: CanvasRenderingContext2D, value: unknown) {
          this.#styles[name] = value;
          this.record([name, value]);
        },
      });
    }
  }

  get width(): number {
    return attachedTo(this)?.size.width ?? 0;
  }

  get height(): number {
    return attachedTo(this)?.size.height ?? 0;
  }

  get calls(): readonly DrawingCall[] {
    return this.#calls;
  }

  clearRect(x: number, y: number, width: number, height: number): void {
    if (this.#transform.covers([x, y, width, height], [this.width, this.height])) this.#clear();
    else this.record(['clearRect', x, y, width, height]);
  }

  reset(): void {
    this.#transform = new CanvasTransform();
    this.#clear();
  }

  #clear(): void {
    this.#calls = this.#transform.calls;
    const element = attachedTo(this);
    if (!element) return;
    // They outlast the clearing, so a replay needs them.
    element.state.initialStyles = plainValue(element.scope.device, this.#styles);
    element.scope.window.updates.schedule();
  }

  /** Nothing is measured: each character counts as most of a square. */
  measureText(text: string): object {
    const height = Number(/([\d.]+)(px|vp|fp)/.exec(String(this.#styles.font))?.[1] ?? 14);
    return { width: String(text).length * height * 0.6, height };
  }

  createLinearGradient = gradient;
  createRadialGradient = gradient;
  createConicGradient = gradient;

  record([name, ...args]: DrawingCall): void {
    const element = attachedTo(this);
    if (!element) return;
    const { device, window } = element.scope;
    if (this.#calls.length >= MAX_CALLS) this.#calls.splice(0, MAX_CALLS / 2);
    this.#transform.follow([name, ...args]);
    this.#calls.push([name, ...args.map((arg) => plainValue(device, arg))]);
    window.updates.schedule();
  }
}

addUnemulated(
  CanvasRenderingContext2D,
  `getImageData createImageData getPixelMap setPixelMap toDataURL createPattern getLineDash
  getTransform on off`,
);

function gradient(): object {
  const stops: unknown[][] = [];
  return { stops, addColorStop: (...stop: unknown[]) => void stops.push(stop) };
}

export class Path2D {
  readonly calls: DrawingCall[];

  static {
    addRecordingMethods(this.prototype, [...PATH_METHODS, 'addPath']);
  }

  constructor(readonly source?: unknown) {
    this.calls = [];
  }

  record(call: DrawingCall): void {
    this.calls.push(call);
  }
}

export class ImageBitmap {
  readonly width = 0;
  readonly height = 0;

  constructor(readonly src: unknown) {}

  close(): void {}
}

export class RenderingContextSettings {
  constructor(public antialias = false) {}
}

export function canvas(element: Element): Behaviour {
  const context = (): unknown => element.description?.args[0];
  return {
    update(isFirst) {
      if (!isInert(context())) attach(context(), element);
      Object.assign(element.state, { canvasSize: element.size });
      if (!isFirst) return;
      const drawn = context();
      if (drawn instanceof CanvasRenderingContext2D) drawn.reset();
      element.scope.window.updates.afterwards(element, () => element.fire('onReady'));
    },
    drawing() {
      const drawn = context();
      return drawn instanceof CanvasRenderingContext2D ? drawn.calls : [];
    },
  };
}
