// The ready-made dialogs of `@kit.ArkUI`, which an app gives to a `CustomDialogController`.
import { fieldsOf } from '../tree/description.js';
import type { Behaviour, Element } from '../tree/element.js';
import { addContent, addNode } from '../tree/nodes.js';

export const KIT_DIALOGS =
  'AlertDialog ConfirmDialog CustomContentDialog LoadingDialog SelectDialog TipsDialog'.split(' ');

export function kitDialog(element: Element): Behaviour {
  const addChoice = (parent: Element, label: unknown, action: unknown): void => {
    const onClick = (): void => {
      element.call(action);
      [...element.upwards()].find(({ type }) => type === 'Dialog')?.dispose();
    };
    addNode(parent, 'Button', label, { onClick });
  };
  return {
    update() {
      const { options } = element.description!;
      const listed = (...names: string[]): unknown[] =>
        names.flatMap((name) => options[name] ?? []);
      element.clear();
      const parts = listed('title', 'primaryTitle', 'secondaryTitle', 'content', 'contentBuilder');
      for (const part of parts) addContent(element, part);
      if (options.checkTips) {
        const onChange = (isChecked: boolean): void =>
          listed('checkAction', 'onCheckedChange').forEach((tell) => element.call(tell, isChecked));
        addNode(element, 'Checkbox', undefined, { select: options.isChecked, onChange });
        addContent(element, options.checkTips);
      }
      for (const { title, action } of listed('radioContent').map(fieldsOf)) {
        addChoice(element, title, action);
      }
      const row = addNode(element, 'DialogButtons');
      const buttons = listed('primaryButton', 'secondaryButton', 'confirm', 'buttons');
      for (const { value, action } of buttons.map(fieldsOf)) addChoice(row, value, action);
    },
  };
}
