import type { JSX } from 'preact';
import { useLayoutEffect, useRef } from 'preact/hooks';
import { isRecord } from '../../../base/guards.js';
import type { DrawingCall } from '../../../ui/screen-node.js';
import { colour, fieldsOf, imageUrl } from './css-values.js';
import type { Drawn } from './node-view.js';

const METHODS = new Set(
  `arc arcTo beginPath bezierCurveTo clearRect clip closePath ellipse fill fillRect fillText lineTo
  moveTo quadraticCurveTo rect restore rotate roundRect save scale setLineDash stroke strokeRect
  strokeText transform translate`.split(/\s+/),
);
const PROPERTIES = new Set(
  `globalAlpha globalCompositeOperation lineCap lineDashOffset lineJoin lineWidth miterLimit
  shadowBlur shadowOffsetX shadowOffsetY textAlign textBaseline`.split(/\s+/),
);
const COLOURS = new Set(['fillStyle', 'strokeStyle', 'shadowColor']);
const PIXELS_PER_VP = 2;

/** Replays the app's calls on a canvas of the browser's. */
export function Canvas({ node, common, children }: Drawn): JSX.Element {
  const canvas = useRef<HTMLCanvasElement>(null);
  useLayoutEffect(() => {
    const element = canvas.current!;
    // It reports once at the start, too.
    const observer = new ResizeObserver(() =>
      replay(element, [
        ...Object.entries(fieldsOf(node.attributes.initialStyles)),
        ...(node.drawing ?? []),
      ]),
    );
    observer.observe(element);
    return () => observer.disconnect();
  }, [node.drawing]);
  return (
    <div {...common}>
      <canvas ref={canvas} />
      {children}
    </div>
  );
}

function replay(canvas: HTMLCanvasElement, drawing: readonly DrawingCall[]): void {
  canvas.width = canvas.clientWidth * PIXELS_PER_VP;
  canvas.height = canvas.clientHeight * PIXELS_PER_VP;
  const context = canvas.getContext('2d')!;
  setTransform(context, []);
  for (const [name, ...args] of drawing) {
    const [value] = args;
    try {
      if ((name === 'stroke' || name === 'fill') && isRecord(value)) context[name](pathOf(value));
      else if (METHODS.has(name))
        Reflect.apply(Reflect.get(context, name) as () => void, context, args);
      else if (name === 'setTransform' || name === 'resetTransform') setTransform(context, args);
      else if (PROPERTIES.has(name)) Reflect.set(context, name, value);
      else if (COLOURS.has(name)) Reflect.set(context, name, colour(value) ?? firstStop(value));
      else if (name === 'font') context.font = fontOf(String(value));
      else if (name === 'drawImage') drawImage(context, args, () => replay(canvas, drawing));
    } catch {
      // A device, too, skips a call whose arguments are wrong.
    }
  }
}

/** The app's matrix is in vp, so it goes on top of the canvas's own scale. */
function setTransform(context: CanvasRenderingContext2D, matrix: unknown[]): void {
  context.setTransform(PIXELS_PER_VP, 0, 0, PIXELS_PER_VP, 0, 0);
  if (matrix.length === 6) Reflect.apply(context.transform.bind(context), undefined, matrix);
}

const images = new Map<string, HTMLImageElement>();

function drawImage(
  context: CanvasRenderingContext2D,
  [source, ...place]: unknown[],
  redraw: () => void,
): void {
  const url = imageUrl(source);
  if (!url) return;
  const image = images.get(url) ?? Object.assign(new Image(), { src: url });
  images.set(url, image);
  if (image.complete) Reflect.apply(context.drawImage.bind(context), undefined, [image, ...place]);
  else image.addEventListener('load', redraw, { once: true });
}

function pathOf({ source, calls }: Record<string, unknown>): Path2D {
  const path = new Path2D(typeof source === 'string' ? source : undefined);
  for (const [name, ...args] of calls as DrawingCall[]) {
    if (METHODS.has(name)) Reflect.apply(Reflect.get(path, name) as () => void, path, args);
  }
  return path;
}

/** A gradient is drawn in its first colour. */
function firstStop(gradient: unknown): string | undefined {
  return colour([fieldsOf(gradient).stops].flat(2)[1]);
}

function fontOf(font: string): string {
  const [, size = '14', unit] = /([\d.]+)(px|vp|fp)/.exec(font) ?? [];
  return `${/bold/.test(font) ? 'bold' : ''} ${Number(size) / (unit === 'px' ? 3 : 1)}px sans-serif`;
}
