import type { JSX } from 'preact';
import type { Difference, Preview } from '../../protocol.js';
import { exact, size, visible } from '../display-text.js';
import { t } from '../language/language.js';

export function Value({
  preview,
  typed = true,
}: {
  preview: Preview;
  typed?: boolean;
}): JSX.Element {
  const { type, text, fullSize } = preview;
  const note = [typed && type, fullSize !== undefined && size(fullSize)]
    .filter(Boolean)
    .join(' · ');
  return (
    <span class="value" data-type={type}>
      {text === '' ? (
        <span class="text absent">{t('empty')}</span>
      ) : (
        <bdi class="text" title={text}>
          {exact(text)}
        </bdi>
      )}{' '}
      {note && <span class="type">{note}</span>}
    </span>
  );
}

interface ComparedProps {
  /** Null where there is no value, which `absent` then names. */
  readonly preview: Preview | null;
  readonly absent: string;
  readonly difference?: Difference;
  readonly side: 0 | 1;
}

/** One of two values. A long one is shown at the place where it differs from the other. */
export function ComparedValue({ preview, absent, difference, side }: ComparedProps): JSX.Element {
  if (!preview) return <span class="absent">{absent}</span>;
  if (!difference) return <Value preview={preview} />;
  const { before, parts, after } = difference;
  return (
    <span class="value" data-type={preview.type}>
      <bdi class="text excerpt">
        {visible(before)}
        <mark>{exact(parts[side])}</mark>
        {visible(after)}
      </bdi>
    </span>
  );
}
