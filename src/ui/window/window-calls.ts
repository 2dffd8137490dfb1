import { fieldsOf } from '../tree/description.js';
import type { Element } from '../tree/element.js';
import { addContent } from '../tree/nodes.js';
import type { ComponentContent } from './custom-dialog.js';
import { showAlert, showPicker } from './dialogs.js';

/** The members of `UIContext` that act on pages. Most are globals too. */
export type WindowCalls = Readonly<Record<string, (options: unknown, change?: unknown) => unknown>>;

/** The actions of `sendEventByKey`. */
const PRESSES = new Map<unknown, 'tap' | 'longPress'>([
  [10, 'tap'],
  [11, 'longPress'],
]);

export function windowCalls(root: Element): WindowCalls {
  const alert = (options: unknown): void => showAlert(root, options);
  const picker = (type: string) => (options: unknown) => showPicker(root, type, options);
  const animateTo = animator(root);
  const { window } = root.scope;
  const withId = (id: unknown): Element | undefined =>
    window.layers
      .flatMap((layer) => [...layer.downwards(true)])
      .find(({ attributes }) => (attributes.id ?? attributes.key) === id);
  const requestFocus = (id: unknown): boolean => {
    const target = withId(id);
    if (target) window.focus(target);
    return target !== undefined;
  };
  const sheets = new Map<unknown, Element>();
  return {
    openBindSheet(content, given) {
      const options = fieldsOf(given);
      const sheet = root.scope.window.overlays.open('Sheet', root, options);
      sheets.set(content, sheet);
      sheet.onDispose(() => {
        sheets.delete(content);
        root.call(options.onWillDisappear);
        root.call(options.onDisappear);
      });
      root.call(options.onWillAppear);
      addContent(sheet, fieldsOf(options.title).title);
      (content as ComponentContent).showIn(sheet.append());
      root.call(options.onAppear);
      return Promise.resolve();
    },
    closeBindSheet: (content) => Promise.resolve(sheets.get(content)?.dispose()),
    animateTo,
    animateToImmediately: animateTo,
    keyframeAnimateTo: (options, frames) =>
      animateTo(options, () =>
        [frames].flat().forEach((frame) => root.call(fieldsOf(frame).event)),
      ),
    requestFocus,
    sendEventByKey(id, action) {
      const target = withId(id);
      const press = PRESSES.get(action);
      if (target && press)
        window.updates.afterwards(target, () => window.input[press](target.handle));
      return target !== undefined;
    },
    getFocusController: () => ({
      requestFocus,
      clearFocus: () => root.scope.window.focus(),
      // No ring is drawn around what has the focus.
      activate: () => undefined,
      setAutoFocusTransfer: () => undefined,
    }),
    showAlertDialog: alert,
    showActionSheet: alert,
    showDatePickerDialog: picker('DatePicker'),
    showCalendarPickerDialog: picker('CalendarPicker'),
    showTimePickerDialog: picker('TimePicker'),
    showTextPickerDialog: picker('TextPicker'),
  };
}

/** Animations that each start the next could go on for ever. After this many, they take real time. */
const INSTANT_IN_A_ROW = 8;

/** The change is made at once, and the animation is over by the next refresh. */
function animator(root: Element): WindowCalls[string] {
  let inARow = 0;
  return (options, change) => {
    root.call(change);
    const { onFinish, iterations, duration = 1000 } = fieldsOf(options);
    if (!onFinish || iterations === -1) return;
    const depth = inARow + 1;
    const finish = (): void => {
      inARow = depth;
      root.call(onFinish);
      inARow = 0;
    };
    const soon = (): void => root.scope.window.updates.afterwards(root, finish);
    if (depth <= INSTANT_IN_A_ROW) soon();
    else root.scope.device.scheduler.setTimeout(soon, Math.max(Number(duration), 16)).unref();
  };
}
