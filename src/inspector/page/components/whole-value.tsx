import type { JSX } from 'preact';
import { printable } from '../../../base/text.js';
import type { Failure, Preview, ValueText } from '../../protocol.js';
import { indentedJson } from '../json-layout.js';
import { t } from '../language/language.js';
import { useQuery } from '../use-query.js';
import { Problem } from './problem.js';

interface Props {
  readonly answer?: ValueText<string>;
  readonly failure?: Failure;
  readonly label?: string;
}

/** A value to read, not to edit. JSON is indented. */
export function WholeValue({ answer, failure, label = t('Value') }: Props): JSX.Element {
  if (failure) return <Problem failure={failure} />;
  return (
    <label class="field">
      {label} {answer && `(${answer.type})`}
      <textarea
        class="code"
        rows={10}
        readOnly
        value={printable(indentedJson(answer?.text ?? ''))}
      />
    </label>
  );
}

/** All of the value that a preview shows, as it was when the preview was made. */
export function KeptValue({ preview, label }: { preview: Preview; label?: string }): JSX.Element {
  if (!preview.whole) return <WholeValue answer={preview} label={label} />;
  return <FetchedValue id={preview.whole} label={label} />;
}

function FetchedValue({ id, label }: { id: string; label?: string }): JSX.Element {
  return <WholeValue {...useQuery('whole', { id }, '')} label={label} />;
}
