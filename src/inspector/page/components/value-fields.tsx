import type { JSX } from 'preact';
import { useId, useLayoutEffect, useRef, useState } from 'preact/hooks';
import { type Failure, VALUE_TYPES, type ValueType } from '../../protocol.js';
import { toFailure } from '../api.js';
import { type Draft, withEscapes } from '../draft.js';
import { Choice } from './choice.js';
import { Problem } from './problem.js';

const HELP: Record<ValueType, string> = {
  string: 'Ctrl+Enter or ⌘+Enter saves.',
  number: 'Such as 42, -0.5, 1e21, NaN or Infinity.',
  boolean: '',
  bytes: 'Two hexadecimal digits for each byte, as in 00 7f ff.',
};

interface Props {
  readonly draft: Draft;

  readonly focused: boolean;
  readonly onChange: (draft: Draft) => void;
}

export function ValueFields({ draft, focused, onChange }: Props): JSX.Element {
  const { type, text, escaped } = draft;
  const helpId = useId();
  const field = useRef<HTMLDivElement>(null);
  const [failure, setFailure] = useState<Failure>();
  useLayoutEffect(() => {
    if (focused) field.current?.querySelector<HTMLElement>('.code, :checked')?.focus();
  }, []);

  const toggleEscapes = (): void => {
    try {
      onChange(withEscapes(draft, !escaped));
      setFailure(undefined);
    } catch (error) {
      setFailure(toFailure(error));
    }
  };
  const setType = (type: ValueType): void =>
    onChange({ ...draft, type, text: type === 'boolean' ? String(text !== 'false') : text });
  const typing = {
    class: 'code',
    'aria-label': 'Value',
    'aria-describedby': helpId,
    spellcheck: false,
    value: text,
    onInput: (event: JSX.TargetedEvent<HTMLInputElement | HTMLTextAreaElement>) =>
      onChange({ ...draft, text: event.currentTarget.value }),
  };
  return (
    <>
      <div class="field">
        <span>Type</span>
        <Choice label="Type" options={VALUE_TYPES} value={type} onChange={setType} />
      </div>
      <div class="field" ref={field}>
        <span>Value</span>
        {type === 'boolean' && (
          <Choice
            label="Value"
            options={['true', 'false']}
            value={text}
            onChange={(text) => onChange({ ...draft, text })}
          />
        )}
        {type === 'number' && <input {...typing} />}
        {(type === 'string' || type === 'bytes') && <textarea rows={6} {...typing} />}
      </div>
      <div class="side">
        <p class="help" id={helpId}>
          {HELP[type]}
        </p>
        {type === 'string' && (
          <label class="check">
            <input type="checkbox" checked={escaped} onChange={toggleEscapes} />
            Use escapes (\n, \r, \u001b)
          </label>
        )}
      </div>
      {failure && <Problem failure={failure} />}
    </>
  );
}
