import type { JSX } from 'preact';
import { useContext, useLayoutEffect, useRef } from 'preact/hooks';
import { pause } from '../api.js';
import { Acting, useUserValue } from './acting.js';
import { amount } from './css-values.js';
import type { Drawn } from './node-view.js';

type Field = HTMLInputElement & HTMLTextAreaElement;

const ENTER = '\n';

export function TextField({ node, common }: Drawn): JSX.Element {
  const { handle, type, attributes } = node;
  const act = useContext(Acting);
  const field = useRef<Field>(null);
  const [text, setText] = useUserValue(node.text ?? '');
  useLayoutEffect(() => replaceText(field.current!, text));

  const isOneLine = type !== 'TextArea' && type !== 'RichEditor';
  const placeholder =
    typeof attributes.placeholder === 'string' ? attributes.placeholder : undefined;
  // What an input method is still composing is not the app's to see.
  const send = ({ value }: Field, isComposing: boolean): void =>
    setText(value, isComposing ? undefined : { action: 'type', handle, text: value });
  // Preact knows this event only where the browser has a property for it, and Chromium has none.
  useLayoutEffect(() => {
    const input = field.current!;
    const composed = (): void => send(input, false);
    input.addEventListener('compositionend', composed);
    return () => input.removeEventListener('compositionend', composed);
  }, []);
  // An app often empties the field on Enter, so the keys that follow wait for its answer.
  const typedAhead = useRef<string[] | undefined>(undefined);
  const press = async (key: string): Promise<void> => {
    const input = field.current;
    if (typedAhead.current) typedAhead.current.push(key);
    else if (key === ENTER) {
      const keys: string[] = (typedAhead.current = []);
      await act({ action: 'submit', handle });
      await pause(0);
      typedAhead.current = undefined;
      for (const next of keys) void press(next);
    } else if (input) {
      input.setRangeText(key, input.selectionStart, input.selectionEnd, 'end');
      send(input, false);
    }
  };
  const shared = {
    ...common,
    ref: field,
    placeholder,
    'aria-label': common['aria-label'] ?? placeholder,
    disabled: attributes.enabled === false,
    maxLength: amount(attributes.maxLength),
    spellcheck: false,
    onBeforeInput: (event: InputEvent) => {
      if (!typedAhead.current || event.inputType !== 'insertText' || !event.data) return;
      event.preventDefault();
      void press(event.data);
    },
    onInput: (event: InputEvent) => send(field.current!, event.isComposing),
    onKeyDown: (event: KeyboardEvent) => {
      // Safari ends a composition before it reports the Enter that did so, with this code.
      if (event.key === 'Enter' && isOneLine && !event.isComposing && event.keyCode !== 229)
        void press(ENTER);
    },
  };
  if (!isOneLine) return <textarea {...shared} />;
  return (
    <input {...shared} type={/password/i.test(String(attributes.type)) ? 'password' : 'text'} />
  );
}

/** Keeps the caret by the text that it was next to. */
function replaceText(field: Field, text: string): void {
  const { value, selectionStart, selectionEnd } = field;
  if (value === text) return;
  let same = 0;
  while (same < value.length && value[same] === text[same]) same++;
  const moved = (at: number | null): number =>
    at !== null && at <= same ? at : Math.max((at ?? 0) + text.length - value.length, same);
  field.value = text;
  if (document.activeElement === field)
    field.setSelectionRange(moved(selectionStart), moved(selectionEnd));
}
