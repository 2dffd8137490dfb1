import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import type { EntryCounts, EntryPage, EntryRow, Preview, Source } from '../../protocol.js';
import { exact } from '../display-text.js';
import { rich, t, told } from '../language/language.js';
import { DeviceName } from './device-name.js';
import type { Target } from './entry-dialog.js';
import { Icon } from './icon.js';
import { Value } from './value.js';

const STEPS: Record<string, readonly [rows: number, columns: number]> = {
  ArrowUp: [-1, 0],
  ArrowDown: [1, 0],
  ArrowLeft: [0, -1],
  ArrowRight: [0, 1],
};

interface Props {
  readonly source: Source;
  readonly page: EntryPage;
  readonly counts: EntryCounts | undefined;
  readonly onOpen: (target: Target) => void;
  readonly onWhy: (row: EntryRow) => void;
}

/** The cells are one stop for Tab, and the arrow keys move among them. */
export function EntryTable({
  source,
  page: { devices, rows },
  counts,
  onOpen,
  onWhy,
}: Props): JSX.Element {
  const [focus, setFocus] = useState({ row: 0, column: 0 });
  const isStop = (row: number, column: number): boolean =>
    row === Math.min(focus.row, rows.length - 1) &&
    column === Math.min(focus.column, devices.length - 1);
  const move = (event: JSX.TargetedKeyboardEvent<HTMLTableSectionElement>): void => {
    const step = STEPS[event.key];
    if (!step || !(event.target as Element).matches('.cell')) return;
    event.preventDefault();
    const row = event.currentTarget.rows[focus.row + step[0]];
    row?.querySelectorAll<HTMLElement>('.cell')[focus.column + step[1]]?.focus();
  };
  return (
    <table class="entries" aria-label={t('Entries of {store}', { store: source.name })}>
      <thead>
        <tr>
          <th scope="col">{t('Key')}</th>
          {devices.map((device) => {
            const count = counts?.entries.find(([name]) => name === device)?.[1];
            const traits =
              source.copies.find((copy) => copy.device === device)?.traits.map(told) ?? [];
            const facts =
              count === undefined ? traits : [t('{count} {entry|entries}', { count }), ...traits];
            return (
              <th key={device} scope="col" title={device}>
                <DeviceName name={device} /> <small>{facts.join(' · ')}</small>
              </th>
            );
          })}
        </tr>
      </thead>
      <tbody onKeyDown={move}>
        {rows.map((row, rowIndex) => (
          <tr key={row.id} class={row.differs ? 'differs' : undefined}>
            <KeyCell row={row} onWhy={onWhy} />
            {devices.map((device, column) => {
              const preview = row.values[column] ?? null;
              const writable =
                source.module !== 'dataObject' && (!source.perDevice || row.ownerColumn === column);
              const opens = writable || preview !== null;
              return (
                <td key={device} class={row.outliers.includes(column) ? 'outlier' : undefined}>
                  <button
                    class="cell"
                    tabIndex={isStop(rowIndex, column) ? 0 : -1}
                    aria-disabled={!opens}
                    onFocus={() => setFocus({ row: rowIndex, column })}
                    onClick={() => opens && onOpen({ device, row, preview, readOnly: !writable })}
                  >
                    <span class="unseen">
                      {opens && verbFor(writable, preview)}{' '}
                      {t('{key} on {device}', { key: row.key, device })}:{' '}
                    </span>
                    {preview ? (
                      <Value preview={preview} />
                    ) : (
                      <span class="absent">{t('missing')}</span>
                    )}
                    {row.unflushed?.includes(device) && <span class="tag">{t('not flushed')}</span>}
                  </button>
                </td>
              );
            })}
          </tr>
        ))}
      </tbody>
    </table>
  );
}

function KeyCell({ row, onWhy }: { row: EntryRow } & Pick<Props, 'onWhy'>): JSX.Element {
  const { key, owner, differs } = row;
  return (
    <th scope="row">
      <div>
        <bdi class="text" title={key}>
          {exact(key)}
        </bdi>
        {differs && (
          <button
            class="chip mark"
            aria-label={t('Why does {key} differ?', { key })}
            title={t('Why does this differ?')}
            onClick={() => onWhy(row)}
          >
            <Icon name="differs" /> {t('Why?')}
          </button>
        )}
      </div>
      {owner !== undefined && (
        <small>{rich('row of {owner}', { owner: <DeviceName name={owner} /> })}</small>
      )}
    </th>
  );
}

function verbFor(writable: boolean, preview: Preview | null): string {
  if (!writable) return t('View');
  return preview ? t('Edit') : t('Add');
}
