// ArkUI's values as CSS. Each is rebuilt from what it matched, so none of an app's text gets through.
import { isRecord } from '../../../base/guards.js';

export type Style = Record<string, string | number | undefined>;
export type Fields = Readonly<Record<string, unknown>>;

export const PIXELS_PER_VP = 3;

/** A screen is 720 lpx wide. */
const VP_PER_UNIT: Record<string, number> = {
  '': 1,
  vp: 1,
  fp: 1,
  px: 1 / PIXELS_PER_VP,
  lpx: 0.5,
};

const COLOURS = new Set(
  'white black blue brown gray grey green orange pink red yellow transparent'.split(' '),
);

const SIDES = {
  Top: ['top'],
  Right: ['right', 'end'],
  Bottom: ['bottom'],
  Left: ['left', 'start'],
};

const ALIGNMENTS: Record<string, string> = {
  Start: 'flex-start',
  Top: 'flex-start',
  Center: 'center',
  End: 'flex-end',
  Bottom: 'flex-end',
  Stretch: 'stretch',
  Baseline: 'baseline',
  SpaceBetween: 'space-between',
  SpaceAround: 'space-around',
  SpaceEvenly: 'space-evenly',
};

export function fieldsOf(value: unknown): Fields {
  return isRecord(value) ? value : {};
}

/** An attribute with several arguments holds a list. */
export function first(value: unknown): unknown {
  return Array.isArray(value) ? value[0] : value;
}

export function lookUp<T>(table: Readonly<Record<string, T>>, name: unknown): T | undefined {
  return typeof name === 'string' && Object.hasOwn(table, name) ? table[name] : undefined;
}

export function amount(value: unknown): number | undefined {
  const number = typeof value === 'string' ? parseFloat(value) : value;
  return typeof number === 'number' && Number.isFinite(number) ? number : undefined;
}

export function length(value: unknown): string | undefined {
  if (typeof value === 'number') return `${value}px`;
  if (isRecord(value)) return length(value.value);
  if (typeof value !== 'string') return undefined;
  if (/^calc\([\d\s.+\-*/()%vfpx]+\)$/.test(value)) return value.replace(/[vf]p/g, 'px');
  const [, number, unit = ''] = /^\s*(-?[\d.]+)\s*(%|vp|fp|l?px)?\s*$/.exec(value) ?? [];
  if (number === undefined) return undefined;
  return unit === '%' ? `${number}%` : `${Number(number) * VP_PER_UNIT[unit]!}px`;
}

/** ArkUI puts the alpha first, and CSS last. */
export function colour(value: unknown): string | undefined {
  if (typeof value === 'number') {
    const digits = (value >>> 0).toString(16);
    return colour(`#${digits.padStart(digits.length > 6 ? 8 : 6, '0')}`);
  }
  if (typeof value !== 'string') return undefined;
  const text = value.trim().toLowerCase();
  if (COLOURS.has(text) || /^(#([\da-f]{3}){1,2}|rgba?\([\d\s.,%]+\))$/.test(text)) return text;
  const [, alpha, rest] = /^#([\da-f]{2})([\da-f]{6})$/.exec(text) ?? [];
  return alpha && `#${rest}${alpha}`;
}

/** One value for all sides, or `{ top, left }` and so on. `name` has a `*` where the side goes. */
export function sides(name: string, value: unknown, convert = length): Style {
  const isBySide = isRecord(value) && !('value' in value);
  return Object.fromEntries(
    Object.entries(SIDES).map(([side, keys]) => [
      name.replace('*', side),
      convert(isBySide ? keys.map((key) => value[key]).find((one) => one !== undefined) : value),
    ]),
  );
}

export function alignment(value: unknown): string | undefined {
  return lookUp(ALIGNMENTS, value);
}

/** `TopStart` and the like, as the vertical place and then the horizontal one. */
export function place(value: unknown): [string, string] | undefined {
  if (typeof value !== 'string') return undefined;
  const side = (start: RegExp, end: RegExp): string =>
    start.test(value) ? 'start' : end.test(value) ? 'end' : 'center';
  return [side(/Top/, /Bottom/), side(/Start|Left/, /End|Right/)];
}

/** The address that the server has given an image, if it may be shown. */
export function imageUrl(value: unknown): string | undefined {
  const { served } = fieldsOf(value);
  if (typeof served === 'string' && /^[\da-f]+$/.test(served))
    return `image/${served}${location.search}`;
  return typeof value === 'string' && /^data:image\/[\w+]+;base64,[\w+/=]+$/.test(value)
    ? value
    : undefined;
}

/** Later styles win, except where they have no value. */
export function merged(...styles: (Style | undefined)[]): Style {
  const all: Style = {};
  for (const style of styles) {
    for (const name in style) if (style[name] !== undefined) all[name] = style[name];
  }
  return all;
}
