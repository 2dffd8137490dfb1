import type { JSX } from 'preact';
import type { Preview } from '../../protocol.js';
import { size, visible } from '../display-text.js';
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
          {visible(text)}
        </bdi>
      )}{' '}
      {note && <span class="type">{note}</span>}
    </span>
  );
}
