import type { JSX } from 'preact';
import { useEffect } from 'preact/hooks';
import { PAGE_SIZE } from '../../protocol.js';
import { t } from '../language/language.js';
import { Icon } from './icon.js';

interface Props {
  readonly offset: number;
  readonly shown: number;
  /** Undefined while it is being counted. */
  readonly total: number | undefined;
  readonly hasMore: boolean;
  readonly onMove: (offset: number) => void;
}

export function Pager({ offset, shown, total, hasMore, onMove }: Props): JSX.Element {
  const last = Math.max(Math.ceil((total ?? 0) / PAGE_SIZE) - 1, 0) * PAGE_SIZE;
  // Deletes can leave the page past the end.
  const stranded = shown === 0 && total !== undefined && offset > last;
  useEffect(() => {
    if (stranded) onMove(last);
  }, [stranded, last]);
  const moves = [
    { icon: 'first', label: t('First page'), to: 0, possible: offset > 0 },
    { icon: 'previous', label: t('Previous page'), to: offset - PAGE_SIZE, possible: offset > 0 },
    { icon: 'next', label: t('Next page'), to: offset + PAGE_SIZE, possible: hasMore },
    { icon: 'last', label: t('Last page'), to: last, possible: last > offset },
  ] as const;
  return (
    <nav class="pager" aria-label={t('Pages')}>
      {shown > 0 && (
        <span>
          {t('{first}–{last} of {total}', {
            first: offset + 1,
            last: offset + shown,
            total: total === undefined ? '…' : Math.max(total, offset + shown),
          })}
        </span>
      )}
      {moves.map(({ icon, label, to, possible }) => (
        // Not `disabled`, which would drop the keyboard's focus on reaching either end.
        <button
          key={icon}
          class="quiet"
          aria-label={label}
          title={label}
          aria-disabled={!possible}
          onClick={() => possible && onMove(to)}
        >
          <Icon name={icon} />
        </button>
      ))}
    </nav>
  );
}
