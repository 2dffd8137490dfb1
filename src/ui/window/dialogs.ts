// The dialogs that the system draws.
import { fieldsOf } from '../tree/description.js';
import type { Element } from '../tree/element.js';
import { addContent, addNode } from '../tree/nodes.js';

type Options = Record<string, unknown>;

export interface DialogButton {
  readonly label: unknown;
  readonly action: () => unknown;
  readonly enabled?: unknown;
}

export function showDialog(
  root: Element,
  options: Options,
  buttons: readonly DialogButton[],
): Element {
  const dialog = root.scope.window.overlays.open('Dialog', root, options);
  for (const part of [options.title, options.subtitle, options.message]) addContent(dialog, part);
  const row = addNode(dialog, 'DialogButtons');
  for (const { label, action, enabled } of buttons) {
    const onClick = (): unknown => {
      dialog.dispose();
      return action();
    };
    addNode(row, 'Button', label, { onClick, enabled });
  }
  return dialog;
}

/** `AlertDialog.show` and `ActionSheet.show`. */
export function showAlert(root: Element, given: unknown): void {
  const options = fieldsOf(given);
  const { sheets, confirm, primaryButton, secondaryButton, buttons } = options;
  const all = [sheets, confirm, primaryButton, secondaryButton, buttons].flat().filter(Boolean);
  showDialog(
    root,
    options,
    all.map(fieldsOf).map(({ value, title, action, enabled }) => ({
      label: value ?? title,
      action: () => root.call(action),
      enabled,
    })),
  );
}

/** `DatePickerDialog.show` and its kin. */
export function showPicker(root: Element, type: string, given: unknown): void {
  const options = fieldsOf(given);
  const tell = (event: string): void => {
    const { date, ...result } = fieldsOf(picker.behaviour.info!());
    root.call(options[`on${event}`], type === 'CalendarPicker' ? date : result);
    root.call(options[`onDate${event}`], date);
  };
  const dialog = showDialog(root, options, [
    { label: 'Cancel', action: () => root.call(options.onCancel) },
    { label: 'OK', action: () => tell('Accept') },
  ]);
  const { range, selected, value, start, end, showTime } = options;
  const picker = addNode(
    dialog,
    type,
    { range, selected, value, start, end, showTime },
    { onChange: () => tell('Change') },
  );
  dialog.children.reverse();
}
