// What each attribute means in CSS, whichever component has it. Any other leaves the look alone.
import { isRecord } from '../../../base/guards.js';
import {
  alignment,
  amount,
  colour,
  type Fields,
  fieldsOf,
  first,
  imageUrl,
  length,
  lookUp,
  merged,
  sides,
  type Style,
} from './css-values.js';

const WEIGHTS = { Lighter: 300, Normal: 400, Regular: 400, Medium: 500, Bold: 700, Bolder: 900 };
const FITS = {
  Contain: 'contain',
  Cover: 'cover',
  Fill: 'fill',
  ScaleDown: 'scale-down',
  None: 'none',
  Auto: 'contain',
};
const LINES = { Underline: 'underline', LineThrough: 'line-through', Overline: 'overline' };
const CORNERS = ['TopLeft', 'TopRight', 'BottomRight', 'BottomLeft'];
const TEXT_ALIGNMENTS = { Start: 'start', Center: 'center', End: 'end', JUSTIFY: 'justify' };
const DIRECTIONS = {
  Left: 270,
  Top: 0,
  Right: 90,
  Bottom: 180,
  LeftTop: 315,
  LeftBottom: 225,
  RightTop: 45,
  RightBottom: 135,
};

const ATTRIBUTES: Record<string, (value: unknown) => Style | undefined> = {
  width: (value) => ({ width: length(value) }),
  height: (value) => ({ height: length(value) }),
  size: (value) => stylesOf(fieldsOf(value)),
  constraintSize: (value) =>
    Object.fromEntries(
      ['minWidth', 'maxWidth', 'minHeight', 'maxHeight'].map((name) => [
        name,
        length(fieldsOf(value)[name]),
      ]),
    ),
  aspectRatio: (value) => ({ aspectRatio: amount(value)?.toString() }),
  padding: (value) => sides('padding*', value),
  margin: (value) => sides('margin*', value),
  space: (value) => ({ gap: length(value) }),
  rowsGap: (value) => ({ rowGap: length(value) }),
  columnsGap: (value) => ({ columnGap: length(value) }),
  justifyContent: (value) => ({ justifyContent: alignment(value) }),
  alignItems: (value) => ({ alignItems: alignment(value) }),
  alignSelf: (value) => ({ alignSelf: alignment(value) }),
  flexGrow: (value) => ({ flexGrow: amount(value) }),
  flexShrink: (value) => ({ flexShrink: amount(value) }),
  flexBasis: (value) => ({ flexBasis: length(value) }),
  zIndex: (value) => ({ zIndex: amount(value) }),
  position: (value) => ({ position: 'absolute', ...edges(fieldsOf(value)) }),
  offset: (value) => edges(fieldsOf(value)),
  translate: (value) => ({ translate: pair(value, length, '0') }),
  markAnchor: (value) => ({
    translate: pair(value, (one) => `calc(-1 * ${length(one) ?? '0px'})`, '0'),
  }),
  scale: (value) => ({ scale: pair(value, amount, '1') }),
  rotate: (value) => ({ rotate: `${amount(fieldsOf(value).angle) ?? 0}deg` }),
  clip: (value) => ({ overflow: value ? 'clip' : undefined }),
  opacity: (value) => ({ opacity: amount(value) }),
  blur: (value) => ({ filter: `blur(${(amount(first(value)) ?? 0) / 3}px)` }),

  backgroundColor: (value) => ({ backgroundColor: colour(first(value)) }),
  backgroundImage: (value) => {
    const url = imageUrl(first(value));
    return { backgroundImage: url && `url("${url}")` };
  },
  backgroundImageSize: (value) => ({
    backgroundSize: isRecord(value)
      ? `${length(value.width) ?? 'auto'} ${length(value.height) ?? 'auto'}`
      : lookUp({ Cover: 'cover', Contain: 'contain', FILL: '100% 100%' }, value),
  }),
  linearGradient: (value) => {
    const { angle, direction, colors } = fieldsOf(value);
    const stops = (Array.isArray(colors) ? (colors as unknown[]) : [])
      .filter((stop): stop is unknown[] => Array.isArray(stop))
      .map(([shade, at]) => `${colour(shade) ?? 'transparent'} ${(amount(at) ?? 0) * 100}%`);
    const degrees = amount(angle) ?? lookUp(DIRECTIONS, direction) ?? 180;
    return { backgroundImage: `linear-gradient(${degrees}deg, ${stops.join()})` };
  },
  border: (value) => {
    const { width, color, radius, style } = fieldsOf(value);
    return stylesOf({
      borderWidth: width,
      borderColor: color,
      borderRadius: radius,
      borderStyle: style,
    });
  },
  borderWidth: (value) => sides('border*Width', value),
  borderColor: (value) => sides('border*Color', value, colour),
  borderStyle: (value) =>
    sides('border*Style', value, (name) => lookUp({ Dashed: 'dashed', Dotted: 'dotted' }, name)),
  borderRadius: (value) =>
    Object.fromEntries(
      CORNERS.map((corner) => {
        const own = fieldsOf(value)[corner.replace(/^./, (letter) => letter.toLowerCase())];
        return [`border${corner}Radius`, length(own ?? value)];
      }),
    ),
  shadow: (value) => {
    const { radius = 24, color = '#22000000', offsetX, offsetY } = fieldsOf(value);
    const sizes = [offsetX, offsetY, radius].map((size) => `${(amount(size) ?? 0) / 3}px`);
    return { boxShadow: `${sizes.join(' ')} ${colour(color) ?? '#0002'}` };
  },
  objectFit: (value) => ({ objectFit: lookUp(FITS, value) }),

  font: (value) => {
    const { size, weight, style } = fieldsOf(first(value));
    return stylesOf({ fontSize: size, fontWeight: weight, fontStyle: style });
  },
  textFont: (value) => stylesOf({ font: value }),
  fontSize: (value) => ({ fontSize: length(value) }),
  fontColor: (value) => ({ color: colour(first(value)) }),
  fontWeight: (value) => ({
    fontWeight:
      amount(first(value)) ??
      lookUp(
        WEIGHTS,
        String(first(value)).replace(/^./, (letter) => letter.toUpperCase()),
      ),
  }),
  fontStyle: (value) => ({ fontStyle: value === 'Italic' ? 'italic' : undefined }),
  fontFamily: (value) => ({
    fontWeight: /Bold/.test(String(value)) ? 700 : /Medium/.test(String(value)) ? 500 : undefined,
  }),
  lineHeight: (value) => ({ lineHeight: amount(value) ? length(value) : undefined }),
  letterSpacing: (value) => ({ letterSpacing: length(value) }),
  textAlign: (value) => ({ textAlign: lookUp(TEXT_ALIGNMENTS, value) }),
  textCase: (value) => ({
    textTransform: lookUp({ UpperCase: 'uppercase', LowerCase: 'lowercase' }, value),
  }),
  decoration: (value) => ({
    textDecorationLine: lookUp(LINES, fieldsOf(value).type),
    textDecorationColor: colour(fieldsOf(value).color),
  }),
  caretColor: (value) => ({ caretColor: colour(value) }),
  placeholderColor: (value) => ({ '--placeholder': colour(value) }),
  selectedColor: (value) => ({ '--tint': colour(value) }),
  color: (value) => ({ '--tint': colour(value) }),
  strokeWidth: (value) => ({ '--stroke': length(value) }),
};

export function stylesOf(attributes: Fields): Style {
  return merged(
    ...Object.entries(attributes).map(([name, value]) => lookUp(ATTRIBUTES, name)?.(value)),
  );
}

function edges({ x, y, left = x, top = y, right, bottom }: Fields): Style {
  return { left: length(left), top: length(top), right: length(right), bottom: length(bottom) };
}

function pair(
  value: unknown,
  convert: (one: unknown) => string | number | undefined,
  usual: string,
): string {
  const { x, y } = fieldsOf(value);
  return `${convert(x) ?? usual} ${convert(y) ?? usual}`;
}
