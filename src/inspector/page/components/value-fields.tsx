import type { JSX } from 'preact';
import { useId, useLayoutEffect, useRef, useState } from 'preact/hooks';
import type { Failure } from '../../protocol.js';
import { toFailure } from '../api.js';
import { type Draft, inNotation, type Notation } from '../edited-value.js';
import { isJson } from '../json-layout.js';
import { type Phrase, t } from '../language/language.js';
import { Choice } from './choice.js';
import { Problem } from './problem.js';

type ValueType = Draft['type'];

const HELP: Partial<Record<ValueType, Phrase>> = {
  string: 'Ctrl+Enter or ⌘+Enter saves.',
  number: 'Such as 42, -0.5, 1e21, NaN or Infinity.',
  JSON: 'An array or an object.',
  bytes: 'Two hexadecimal digits for each byte, as in 00 7f ff.',
};

interface Props {
  readonly draft: Draft;
  readonly types: readonly ValueType[];
  readonly focused: boolean;
  readonly onChange: (draft: Draft) => void;
}

export function ValueFields({ draft, types, focused, onChange }: Props): JSX.Element {
  const { type, text, notation } = draft;
  const help = HELP[type];
  const helpId = useId();
  const field = useRef<HTMLDivElement>(null);
  const [failure, setFailure] = useState<Failure>();
  useLayoutEffect(() => {
    if (focused) field.current?.querySelector<HTMLElement>('.code, :checked')?.focus();
  }, []);

  const toggle = (wanted: Notation): void => {
    try {
      onChange(inNotation(draft, notation === wanted ? 'plain' : wanted));
      setFailure(undefined);
    } catch (error) {
      setFailure(toFailure(error));
    }
  };
  const setType = (type: ValueType): void =>
    onChange({ ...draft, type, text: type === 'boolean' ? String(text !== 'false') : text });
  const typing = {
    class: 'code',
    'aria-label': t('Value'),
    'aria-describedby': helpId,
    spellcheck: false,
    value: text,
    onInput: (event: JSX.TargetedEvent<HTMLInputElement | HTMLTextAreaElement>) =>
      onChange({ ...draft, text: event.currentTarget.value }),
  };
  return (
    <>
      <div class="field">
        <span>{t('Type')}</span>
        <Choice label={t('Type')} options={types} value={type} onChange={setType} />
      </div>
      <div class="field" ref={field}>
        <span>{t('Value')}</span>
        {type === 'boolean' && (
          <Choice
            label={t('Value')}
            options={['true', 'false']}
            value={text}
            onChange={(text) => onChange({ ...draft, text })}
          />
        )}
        {(type === 'number' || type === 'bigint') && <input {...typing} />}
        {(type === 'string' || type === 'bytes' || type === 'JSON') && (
          <textarea rows={Math.min(Math.max(text.split('\n', 16).length, 6), 16)} {...typing} />
        )}
      </div>
      <div class="side">
        <p class="help" id={helpId}>
          {help && t(help)}
        </p>
        {type === 'string' && (notation === 'indented' || isJson(text)) && (
          <label class="check" title={t('It is saved without the spaces.')}>
            <input
              type="checkbox"
              checked={notation === 'indented'}
              onChange={() => toggle('indented')}
            />
            {t('Format JSON')}
          </label>
        )}
        {type === 'string' && (
          <label class="check">
            <input
              type="checkbox"
              checked={notation === 'escaped'}
              onChange={() => toggle('escaped')}
            />
            {t('Use escapes')} (\n, \r, \u001b)
          </label>
        )}
      </div>
      {failure && <Problem failure={failure} />}
    </>
  );
}
