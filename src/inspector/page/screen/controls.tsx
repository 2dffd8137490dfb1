// The components that hold a value, as the browser's own controls.
import { type JSX, toChildArray } from 'preact';
import { useUserValue } from './acting.js';
import { amount } from './css-values.js';
import type { Drawn } from './node-view.js';

export function Tick({ node: { handle, type, attributes }, common, children }: Drawn): JSX.Element {
  const { isOn, select, selectAll, checked, enabled } = attributes;
  const [isTicked, tick] = useUserValue((isOn ?? select ?? selectAll ?? checked) === true);
  if (attributes.type === 'Button') {
    return (
      <button {...common} aria-pressed={isTicked}>
        {children}
      </button>
    );
  }
  return (
    <input
      {...common}
      type={type === 'Radio' ? 'radio' : 'checkbox'}
      role={type === 'Toggle' && attributes.type !== 'Checkbox' ? 'switch' : undefined}
      checked={isTicked}
      disabled={enabled === false}
      onClick={(event) => {
        event.stopPropagation();
        tick(event.currentTarget.checked, { action: 'tap', handle });
      }}
    />
  );
}

export function Slider({ node: { handle, type, attributes }, common }: Drawn): JSX.Element {
  const { value, rating, min, max, stars, step, stepSize, enabled } = attributes;
  const isRating = type === 'Rating';
  const [shown, slide] = useUserValue(String(amount(value ?? rating) ?? amount(min) ?? 0));
  const most = amount(max ?? stars) ?? (isRating ? 5 : 100);
  return (
    <input
      {...common}
      style={{ ...common.style, '--stars': most, '--share': `${(Number(shown) / most) * 100}%` }}
      type="range"
      min={amount(min) ?? 0}
      max={most}
      step={amount(step ?? stepSize) ?? (isRating ? 0.5 : 1)}
      value={shown}
      disabled={enabled === false}
      onInput={({ currentTarget: { value: text } }) =>
        slide(text, { action: 'type', handle, text })
      }
    />
  );
}

/** The page in front, and a dot to press for each. */
export function Swiper({ node, common, children }: Drawn): JSX.Element {
  const { handle, attributes } = node;
  const [front, turn] = useUserValue(amount(attributes.index) ?? 0);
  const pages = toChildArray(children);
  return (
    <div {...common}>
      {pages[front]}
      {attributes.indicator !== false && (
        <div class="dots" onClick={(event) => event.stopPropagation()}>
          {pages.map((_, index) => (
            <button
              key={index}
              aria-label={String(index + 1)}
              aria-current={index === front}
              onClick={() => turn(index, { action: 'type', handle, text: String(index) })}
            />
          ))}
        </div>
      )}
    </div>
  );
}

export function Progress({ node: { attributes }, common }: Drawn): JSX.Element {
  const share = (amount(attributes.value) ?? 0) / (amount(attributes.total) || 100);
  return (
    <div
      {...common}
      role="progressbar"
      aria-valuenow={Math.round(share * 100)}
      data-round={/Ring|Eclipse/.test(String(attributes.type ?? attributes.style))}
      style={{ ...common.style, '--share': `${share * 100}%` }}
    />
  );
}
