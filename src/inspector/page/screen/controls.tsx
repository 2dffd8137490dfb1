// The components that hold a value, as the browser's own controls.
import { type JSX, toChildArray } from 'preact';
import { useRef } from 'preact/hooks';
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
  const drag = useRef<{ text?: string } | undefined>(undefined);
  const grab = (): void => {
    const held: { text?: string } = (drag.current = {});
    const dragging = new AbortController();
    const letGo = (): void => {
      dragging.abort();
      drag.current = undefined;
      if (held.text !== undefined) slide(held.text, { action: 'type', handle, text: held.text });
    };
    addEventListener('pointerup', letGo, dragging);
    addEventListener('pointercancel', letGo, dragging);
  };
  const change = (text: string): void => {
    if (!drag.current) return slide(text, { action: 'type', handle, text });
    drag.current.text = text;
    // A Rating reports only where the finger lifts.
    slide(text, isRating ? undefined : { action: 'slide', handle, text });
  };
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
      onPointerDown={grab}
      onInput={({ currentTarget }) => change(currentTarget.value)}
    />
  );
}

const keepHere = (event: Event): void => event.stopPropagation();

/** The page in front, and a dot to press for each. */
export function Swiper({ node, common, children }: Drawn): JSX.Element {
  const { handle, attributes } = node;
  const [front, turn] = useUserValue(amount(attributes.index) ?? 0);
  const pages = toChildArray(children);
  return (
    <div {...common}>
      {pages[front]}
      {attributes.indicator !== false && (
        <div class="dots" onClick={keepHere} onPointerDown={keepHere}>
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
