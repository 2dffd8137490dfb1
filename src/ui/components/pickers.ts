// A picker shows its choice as text, and takes a new one as text: an option, 2024-05-17, or 09:30.
import { quote } from '../../base/text.js';
import { fieldsOf } from '../tree/description.js';
import type { Behaviour, Element } from '../tree/element.js';
import { textOf } from '../tree/plain-value.js';
import { optionIndex } from './choices.js';

const twoDigits = (value: number): string => String(value).padStart(2, '0');

/** Between the choices of a `TextPicker` that has several columns. */
const BETWEEN = ' / ';

export function textPicker(element: Element): Behaviour {
  const { device } = element.scope;
  const range = (): unknown[] => [element.attributes.range ?? []].flat();
  const isGrid = (): boolean => Array.isArray(range()[0]);
  const hasColumns = (): boolean => isGrid() || range().some((item) => fieldsOf(item).children);
  let result: { value: unknown; index: unknown };
  /** Chooses in each column in turn, since in a cascade one choice decides the next column. */
  const show = (pick: (labels: (string | undefined)[], column: number) => number): void => {
    const [values, indexes]: [(string | undefined)[], number[]] = [[], []];
    let items: unknown = isGrid() ? range()[0] : range();
    while (Array.isArray(items) && items.length > 0) {
      const labels = items.map((item) => textOf(device, fieldsOf(item).text ?? item));
      const index = pick(labels, indexes.length);
      values.push(labels[index]);
      indexes.push(index);
      items = isGrid() ? range()[indexes.length] : fieldsOf(items[index]).children;
    }
    result = hasColumns()
      ? { value: values, index: indexes }
      : { value: values[0], index: indexes[0] };
    element.state.selected = result.index;
    element.text = values.join(BETWEEN);
  };
  const choose = (pick: Parameters<typeof show>[0]): void => {
    show(pick);
    element.description!.assign('selected', result.index);
    element.description!.assign('value', result.value);
    element.fire('onChange', result.value, result.index);
  };
  return {
    update() {
      const { selected, selectedIndex, value } = element.attributes;
      const given = [selectedIndex ?? selected ?? element.state.selected].flat();
      show((labels, column) => {
        const index = given[column] ?? labels.indexOf([value].flat()[column] as string);
        return typeof index === 'number' && index in labels ? index : 0;
      });
    },
    enter(text) {
      const parts = hasColumns() ? text.split(BETWEEN) : [text];
      choose((labels) => {
        if (parts.length === 0) return 0;
        // An option may itself contain what is between two columns.
        let length = parts.length;
        while (length > 1 && !labels.includes(parts.slice(0, length).join(BETWEEN))) length--;
        return optionIndex(element, labels, parts.splice(0, length).join(BETWEEN));
      });
    },
    pick: (indexes) =>
      choose((labels, column) => Math.min(indexes[column] ?? 0, labels.length - 1)),
    info: () => result,
  };
}

const DATE = {
  example: '2024-05-17',
  pattern: /^(\d{4})-(\d\d?)-(\d\d?)$/,
  format: (date: Date) =>
    `${date.getFullYear()}-${twoDigits(date.getMonth() + 1)}-${twoDigits(date.getDate())}`,
  set: (date: Date, [year, month, day]: number[]) => date.setFullYear(year!, month! - 1, day),
  result: (date: Date) => ({
    year: date.getFullYear(),
    month: date.getMonth(),
    day: date.getDate(),
  }),
};

const TIME = {
  example: '09:30',
  pattern: /^(\d\d?):(\d\d)$/,
  format: (date: Date) => `${twoDigits(date.getHours())}:${twoDigits(date.getMinutes())}`,
  set: (date: Date, [hour, minute]: number[]) => date.setHours(hour!, minute),
  result: (date: Date) => ({ hour: date.getHours(), minute: date.getMinutes(), second: 0 }),
};

/** For a `DatePickerDialog` with `showTime`. */
const DATE_AND_TIME = {
  example: `${DATE.example} ${TIME.example}`,
  pattern: /^(\d{4})-(\d\d?)-(\d\d?)(?: (\d\d?):(\d\d))?$/,
  format: (date: Date) => `${DATE.format(date)} ${TIME.format(date)}`,
  set: (date: Date, parts: number[]) =>
    DATE.set(date, parts) && parts.length > 3 && TIME.set(date, parts.slice(3)),
  result: (date: Date) => ({ ...TIME.result(date), ...DATE.result(date) }),
};

export function datePicker(element: Element): Behaviour {
  let kind: typeof DATE | typeof TIME | typeof DATE_AND_TIME;
  let [first, last]: (string | undefined)[] = [];
  let date = new Date(element.scope.device.clock.now());
  return {
    update() {
      const { selected, showTime, start, end } = element.description!.options;
      kind = element.type === 'TimePicker' ? TIME : showTime ? DATE_AND_TIME : DATE;
      if (selected instanceof Date) date = new Date(selected.getTime());
      element.text = kind.format(date);
      [first, last] = [start, end].map((limit) =>
        limit instanceof Date ? kind.format(limit) : undefined,
      );
      Object.assign(element.state, { first, last });
    },
    enter(text) {
      const parts = kind.pattern.exec(text)?.slice(1).filter(Boolean).map(Number);
      const next = new Date(date);
      if (parts) kind.set(next, parts);
      const shown = kind.format(next);
      // A Date takes the 31st of April for the 1st of May.
      const kept = shown.match(/\d+/g)!.map(Number);
      if (!parts?.every((part, index) => part === kept[index])) {
        throw new Error(
          `A ${element.type} takes text such as ${kind.example}, not ${quote(text)}.`,
        );
      }
      if ((first && shown < first) || (last && shown > last)) {
        const limits = [first && `from ${first}`, last && `up to ${last}`].filter(Boolean);
        throw new Error(`This ${element.type} goes ${limits.join(' ')}, so it has no ${text}.`);
      }
      date = next;
      element.text = shown;
      element.description!.assign('selected', date);
      element.fire('onChange', element.type === 'CalendarPicker' ? date : kind.result(date));
      element.fire('onDateChange', date);
    },
    info: () => ({ ...kind.result(date), date }),
  };
}
