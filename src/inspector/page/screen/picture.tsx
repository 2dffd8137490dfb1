import type { JSX } from 'preact';
import { colour, fieldsOf, imageUrl, lookUp } from './css-values.js';
import type { Drawn } from './node-view.js';

/** The system's own icons are not ours to ship, so the common ones get a character. */
const SYMBOLS = {
  plus: '+',
  add: '+',
  minus: '−',
  back: '‹',
  left: '‹',
  right: '›',
  next: '›',
  down: '⌄',
  up: '⌃',
  xmark: '×',
  cancel: '×',
  close: '×',
  trash: '×',
  delete: '×',
  checkmark: '✓',
  ok: '✓',
  more: '⋯',
  dot: '⋯',
  star: '★',
  heart: '♥',
  edit: '✎',
  pencil: '✎',
};

/** An image of the project or the sandbox. Any other is a placeholder that names it. */
export function Picture({ node: { attributes }, common }: Drawn): JSX.Element {
  const { src, alt, fillColor } = attributes;
  const { image = src, isVector } = fieldsOf(src);
  const name = common['aria-label'] ?? (typeof image === 'string' ? image.slice(0, 200) : '');
  const url = imageUrl(src) ?? imageUrl(alt);
  if (!url) {
    const symbol = name
      .split(/[._]/)
      .map((word) => lookUp(SYMBOLS, word))
      .find(Boolean);
    return (
      <span role="img" {...common} aria-label={name} title={name} data-missing={!symbol}>
        {symbol}
      </span>
    );
  }
  const tint = isVector === true ? colour(fillColor) : undefined;
  const tinted = tint && {
    mask: `url("${url}") center / contain no-repeat content-box`,
    backgroundColor: tint,
    objectPosition: '-9999px',
  };
  return (
    <img
      {...common}
      style={{ ...common.style, ...tinted }}
      src={url}
      alt={name}
      draggable={false}
    />
  );
}
