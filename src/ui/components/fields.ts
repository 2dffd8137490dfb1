// TextInput, TextArea and Search.
import { arkUiEnum } from '../globals/enums.js';
import type { Behaviour, Element } from '../tree/element.js';
import { addContent, addNode } from '../tree/nodes.js';
import { textOf } from '../tree/plain-value.js';
import { attach } from './controllers.js';

const DIGITS_ONLY: Record<string, RegExp> = {
  Number: /\d/,
  NUMBER: /\d/,
  NUMBER_PASSWORD: /\d/,
  NUMBER_DECIMAL: /[\d.]/,
  PhoneNumber: /[\d +\-*#()]/,
};

/** What `onSubmit` is told. */
export function enterKeyOf(element: Element, usual: string): unknown {
  return element.given('enterKeyType') ?? arkUiEnum('EnterKeyType')![usual];
}

export function textField(element: Element): Behaviour {
  const { window, device } = element.scope;
  const option = element.type === 'Search' ? 'value' : 'text';
  const show = (text: string): void => {
    element.text = text;
    element.state[option] = text;
  };
  const announce = (isFirst = false): void => {
    if (!isFirst) element.description!.assign(option, element.text);
    element.fire('onChange', element.text, { offset: -1, value: '' });
  };
  const submit = (): void => {
    const { text } = element;
    let keepsFocus = false;
    const event = { text, keepEditableState: () => void (keepsFocus = true) };
    const first = element.type === 'Search' ? text : enterKeyOf(element, 'Done');
    element.fire('onSubmit', first, event);
    if (!keepsFocus && element.type !== 'TextArea') window.focus();
  };
  let keyboard: Element | undefined;
  show('');
  return {
    submit,
    fired(event) {
      if (event === 'onBlur') keyboard?.dispose();
      if (event !== 'onFocus' || !element.given('customKeyboard')) return;
      keyboard = window.overlays.open('Popup', element, { onCancel: () => window.focus() });
      addContent(keyboard, element.given('customKeyboard'));
    },
    update(isFirst) {
      attach(element.description!.options.controller, element);
      element.clear();
      const label = element.given('searchButton');
      if (label) addNode(element, 'Button', label, { onClick: submit });
      addContent(element, element.given('showError'));
      if (isFirst && element.attributes.defaultFocus) {
        window.updates.afterwards(element, () => window.focus(element));
      }
      const text = textOf(device, element.description!.options[option]);
      if (text === undefined || text === element.text) return;
      show(text);
      // A device reports the app's own changes too, and the text that a field starts with.
      window.updates.afterwards(element, () => announce(isFirst));
    },
    tap: () => window.focus(element),
    enter(typed) {
      window.focus(element);
      const text = accepted(element, typed);
      if (text === element.text) return;
      const change = { content: text, oldContent: element.text };
      if (element.fire('onWillChange', change) === false) return;
      show(text);
      announce();
    },
  };
}

/** What is left of typed text after the field's type, filter and length. */
function accepted({ type, attributes }: Element, typed: string): string {
  const [filter] = [attributes.inputFilter].flat();
  const allowed =
    typeof filter === 'string' ? patternOf(filter) : DIGITS_ONLY[String(attributes.type)];
  let text = type === 'TextArea' ? typed : typed.replace(/[\r\n]/g, '');
  // A filter is written for one character, or for the whole text.
  if (allowed && allowed.exec(text)?.[0] !== text) {
    text = [...text].filter((char) => allowed.test(char)).join('');
  }
  const { maxLength } = attributes;
  return typeof maxLength === 'number' && maxLength >= 0 ? text.slice(0, maxLength) : text;
}

function patternOf(source: string): RegExp | undefined {
  try {
    return new RegExp(source);
  } catch {
    return undefined;
  }
}
