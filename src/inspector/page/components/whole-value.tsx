import type { JSX } from 'preact';
import { printable } from '../../../base/text.js';
import type { Failure, ValueText } from '../../protocol.js';
import { indentedJson } from '../json-layout.js';
import { t } from '../language/language.js';
import { Problem } from './problem.js';

interface Props {
  readonly answer?: ValueText<string>;
  readonly failure?: Failure;
}

/** A value to read, not to edit. JSON is indented. */
export function WholeValue({ answer, failure }: Props): JSX.Element {
  if (failure) return <Problem failure={failure} />;
  return (
    <label class="field">
      {t('Value')} {answer && `(${answer.type})`}
      <textarea
        class="code"
        rows={10}
        readOnly
        value={printable(indentedJson(answer?.text ?? ''))}
      />
    </label>
  );
}
