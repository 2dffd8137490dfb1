import type { JSX } from 'preact';
import { useContext, useLayoutEffect, useRef } from 'preact/hooks';
import { pause } from '../api.js';
import { Acting, useUserValue } from './acting.js';
import { amount } from './css-values.js';
import type { Drawn } from './node-view.js';

type Field = HTMLInputElement & HTMLTextAreaElement;

const ENTER = '\n';
/** The room that `showError` takes under a field, and `searchButton` in it. */
const [ERROR_VP, BUTTON_VP] = [24, 88];

export function TextField({ node, common, children }: Drawn): JSX.Element {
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
  // The field's error and button lie beside it, so that it keeps the focus as they come and go.
  const anchor = `--field-${handle}`;
  const has = (part: string): boolean => node.children.some((child) => child.type === part);
  const style = { ...common.style };
  style.anchorName = style.anchorName ? `${style.anchorName}, ${anchor}` : anchor;
  if (has('Text')) style.marginBottom = `calc(${style.marginBottom ?? '0px'} + ${ERROR_VP}px)`;
  if (has('Button')) style.paddingRight = `${BUTTON_VP}px`;
  const shared = {
    ...common,
    style,
    'aria-invalid': has('Text') || undefined,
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
  const isSecret = /password/i.test(String(attributes.type));
  return (
    <>
      {isOneLine ? (
        <input {...shared} type={isSecret ? 'password' : 'text'} />
      ) : (
        <textarea {...shared} />
      )}
      {node.children.length > 0 && (
        <div class="field-parts" style={{ positionAnchor: anchor }}>
          {children}
        </div>
      )}
    </>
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
