// The components that choose from a list or a calendar, as the browser's own controls.
import type { JSX } from 'preact';
import { useUserValue } from './acting.js';
import { fieldsOf } from './css-values.js';
import type { Drawn } from './node-view.js';

/** Between the columns in the text of a `TextPicker`. */
const BETWEEN = ' / ';

/** A `Select` or a `TextPicker`, with a list for each column. */
export function Select({ node: { handle, text = '', attributes }, common }: Drawn): JSX.Element {
  const { range = attributes.options, selected, enabled } = attributes;
  const columns = columnsOf(listOf(range), listOf(selected));
  const [shown, pick] = useUserValue(text);
  const values = columns.length > 1 ? shown.split(BETWEEN) : [shown];
  const choose = (column: number, value: string): void => {
    // In a cascade, the later columns depend on this one, and start afresh.
    const later = Array.isArray(listOf(range)[0]) ? values.slice(column + 1) : [];
    const text = [...values.slice(0, column), value, ...later].join(BETWEEN);
    pick(text, { action: 'type', handle, text });
  };
  const lists = columns.map((options, column) => (
    <select
      key={column}
      {...(columns.length > 1 ? { 'data-ark': 'PickerColumn' } : common)}
      value={values[column]}
      disabled={enabled === false}
      // A tap would open the app's own menu as well.
      onClick={(event) => event.stopPropagation()}
      onChange={({ currentTarget }) => choose(column, currentTarget.value)}
    >
      {!options.includes(values[column] ?? '') && <option hidden>{values[column]}</option>}
      {options.map((option, index) => (
        <option key={index} value={option}>
          {option}
        </option>
      ))}
    </select>
  ));
  return lists.length > 1 ? <div {...common}>{lists}</div> : lists[0]!;
}

export function DateField({ node, common }: Drawn): JSX.Element {
  const { handle, type, text = '', attributes } = node;
  const [shown, pick] = useUserValue(text);
  return (
    <input
      {...common}
      type={type === 'TimePicker' ? 'time' : attributes.showTime ? 'datetime-local' : 'date'}
      value={shown.replace(' ', 'T')}
      onChange={({ currentTarget: { value } }) =>
        value && pick(value, { action: 'type', handle, text: value.replace('T', ' ') })
      }
    />
  );
}

function columnsOf(range: unknown[], [index = 0, ...later]: unknown[]): string[][] {
  if (Array.isArray(range[0])) return range.map((column) => listOf(column).map(labelOf));
  const children = listOf(fieldsOf(range[Number(index)]).children);
  return [range.map(labelOf), ...(children.length > 0 ? columnsOf(children, later) : [])];
}

function listOf(value: unknown): unknown[] {
  return [value ?? []].flat();
}

function labelOf(option: unknown): string {
  const label = fieldsOf(option).text ?? option;
  return typeof label === 'string' || typeof label === 'number' ? String(label) : '';
}
