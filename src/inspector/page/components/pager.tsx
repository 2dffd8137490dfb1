import type { JSX } from 'preact';
import { useEffect } from 'preact/hooks';
import { PAGE_SIZE } from '../../protocol.js';
import { number } from '../format.js';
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
    { icon: 'first', label: 'First page', to: 0, possible: offset > 0 },
    { icon: 'previous', label: 'Previous page', to: offset - PAGE_SIZE, possible: offset > 0 },
    { icon: 'next', label: 'Next page', to: offset + PAGE_SIZE, possible: hasMore },
    { icon: 'last', label: 'Last page', to: last, possible: last > offset },
  ] as const;
  return (
    <nav class="pager" aria-label="Pages">
      {shown > 0 && (
        <span>
          {number(offset + 1)}–{number(offset + shown)} of{' '}
          {total === undefined ? '…' : number(Math.max(total, offset + shown))}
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
