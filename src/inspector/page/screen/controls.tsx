// The components that hold a value, as the browser's own controls.
import { type JSX, toChildArray } from 'preact';
import { useUserValue } from './acting.js';
import { amount, fieldsOf } from './css-values.js';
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

export function Select({ node: { handle, text, attributes }, common }: Drawn): JSX.Element {
  const { range = attributes.options } = attributes;
  const options = (Array.isArray(range) ? (range as unknown[]) : []).map((option) =>
    labelOf(fieldsOf(option).text ?? option),
  );
  const [shown, pick] = useUserValue(text ?? '');
  return (
    <select
      {...common}
      value={shown}
      // A tap would open the app's own menu as well.
      onClick={(event) => event.stopPropagation()}
      onChange={({ currentTarget: { value: text } }) =>
        pick(text, { action: 'type', handle, text })
      }
    >
      {!options.includes(shown) && <option hidden>{shown}</option>}
      {options.map((option, index) => (
        <option key={index} value={option}>
          {option}
        </option>
      ))}
    </select>
  );
}

export function DateField({ node: { handle, type, text = '' }, common }: Drawn): JSX.Element {
  const [shown, pick] = useUserValue(text);
  return (
    <input
      {...common}
      type={type === 'TimePicker' ? 'time' : 'date'}
      value={shown}
      onChange={({ currentTarget: { value } }) =>
        value && pick(value, { action: 'type', handle, text: value })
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

function labelOf(value: unknown): string {
  return typeof value === 'string' || typeof value === 'number' ? String(value) : '';
}
