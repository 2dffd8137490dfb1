// The components that choose from a list or a calendar, as the browser's own controls.
import type { JSX } from 'preact';
import { useUserValue } from './acting.js';
import { fieldsOf } from './css-values.js';
import type { Drawn } from './node-view.js';

/** A year that is half typed is before these. */
const ALL_DAYS = ['1000-01-01', '9999-12-31'];
const NO_LIMITS: Record<string, string[]> = {
  date: ALL_DAYS,
  'datetime-local': ALL_DAYS.map((day) => `${day}T00:00`),
};

/** A `Select` or a `TextPicker`, with a list for each column. */
export function Select({ node, common }: Drawn): JSX.Element {
  const { handle, type, text = '', attributes } = node;
  const { range = attributes.options, selected, enabled } = attributes;
  const items = listOf(range);
  const given = listOf(selected).map(Number);
  // A Select shows the text that the app gives it, which need not be an option.
  const isByText = type === 'Select' && items[given[0] ?? -1] !== text;
  const [indexes, pick] = useUserValue(isByText ? [items.indexOf(text)] : given);
  const columns = columnsOf(items, indexes);
  const choose = (column: number, index: number): void => {
    // In a cascade, the later columns depend on this one, and start afresh.
    const later = Array.isArray(items[0]) ? indexes.slice(column + 1) : [];
    const chosen = [...columns.slice(0, column).map((_, at) => indexes[at] ?? 0), index, ...later];
    pick(chosen, { action: 'pick', handle, indexes: chosen });
  };
  const lists = columns.map((options, column) => (
    <select
      key={column}
      {...(columns.length > 1 ? { 'data-ark': 'PickerColumn' } : common)}
      value={indexes[column] ?? 0}
      disabled={enabled === false}
      // A tap would open the app's own menu as well.
      onClick={(event) => event.stopPropagation()}
      onChange={({ currentTarget }) => choose(column, Number(currentTarget.value))}
    >
      {indexes[column] === -1 && (
        <option hidden value={-1}>
          {text}
        </option>
      )}
      {options.map((option, index) => (
        <option key={index} value={index}>
          {option}
        </option>
      ))}
    </select>
  ));
  return lists.length > 1 ? <div {...common}>{lists}</div> : lists[0]!;
}

/** What is half typed, or outside the picker's range, stays here until the field is left. */
export function DateField({ node, common }: Drawn): JSX.Element {
  const { handle, type, text = '', attributes } = node;
  const [shown, pick, takeBack] = useUserValue(text.replace(' ', 'T'));
  const kind = type === 'TimePicker' ? 'time' : attributes.showTime ? 'datetime-local' : 'date';
  const [min, max] = [attributes.first, attributes.last].map((limit, end) =>
    typeof limit === 'string' ? limit.replace(' ', 'T') : NO_LIMITS[kind]?.[end],
  );
  return (
    <input
      {...common}
      {...{ type: kind, min, max }}
      required
      value={shown}
      disabled={attributes.enabled === false}
      onInput={({ currentTarget: { value, validity } }) =>
        pick(
          value,
          validity.valid ? { action: 'type', handle, text: value.replace('T', ' ') } : undefined,
        )
      }
      onBlur={({ currentTarget: { validity } }) => validity.valid || takeBack()}
    />
  );
}

function columnsOf(range: unknown[], [index = 0, ...later]: number[]): string[][] {
  if (Array.isArray(range[0])) return range.map((column) => listOf(column).map(labelOf));
  const children = listOf(fieldsOf(range[index]).children);
  return [range.map(labelOf), ...(children.length > 0 ? columnsOf(children, later) : [])];
}

function listOf(value: unknown): unknown[] {
  return [value ?? []].flat();
}

function labelOf(option: unknown): string {
  const label = fieldsOf(option).text ?? option;
  return typeof label === 'string' || typeof label === 'number' ? String(label) : '';
}
