// A picker shows its choice as text, and takes a new one as text: an option, 2024-05-17, or 09:30.
import { quote } from '../../base/text.js';
import { fieldsOf } from '../tree/description.js';
import type { Behaviour, Element } from '../tree/element.js';
import { textOf } from '../tree/plain-value.js';
import { optionIndex } from './choices.js';

const twoDigits = (value: number): string => String(value).padStart(2, '0');

export function textPicker(element: Element): Behaviour {
  const { device } = element.scope;
  const labels = (): (string | undefined)[] => {
    const range = element.attributes.range;
    const items: unknown[] = Array.isArray(range) ? range : [];
    return items.map((item) => textOf(device, fieldsOf(item).text ?? item));
  };
  const show = (index: number): void => {
    element.state.selected = index;
    element.text = labels()[index];
  };
  return {
    update() {
      const { selected, selectedIndex, value } = element.attributes;
      const index = selectedIndex ?? selected ?? element.state.selected;
      show(typeof index === 'number' ? index : Math.max(0, labels().indexOf(value as string)));
    },
    enter(text) {
      const index = optionIndex(element, labels(), text);
      show(index);
      element.description!.assign('selected', index);
      element.description!.assign('value', text);
      element.fire('onChange', text, index);
    },
    info: () => ({ value: element.text, index: element.state.selected }),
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

export function datePicker(element: Element): Behaviour {
  const kind = element.type === 'TimePicker' ? TIME : DATE;
  let date = new Date();
  return {
    update() {
      const { selected } = element.description!.options;
      if (selected instanceof Date) date = new Date(selected.getTime());
      element.text = kind.format(date);
    },
    enter(text) {
      const parts = kind.pattern.exec(text)?.slice(1).map(Number);
      if (!parts) {
        throw new Error(
          `A ${element.type} takes text such as ${kind.example}, not ${quote(text)}.`,
        );
      }
      kind.set((date = new Date(date)), parts);
      element.text = kind.format(date);
      element.description!.assign('selected', date);
      element.fire('onChange', element.type === 'CalendarPicker' ? date : kind.result(date));
      element.fire('onDateChange', date);
    },
    info: () => ({ ...kind.result(date), date }),
  };
}
