import type { JSX } from 'preact';
import type { EntryRow, Source } from '../../protocol.js';
import { visible } from '../display-text.js';
import { rich } from '../language/language.js';
import { useQuery } from '../use-query.js';
import { DeviceName } from './device-name.js';
import { Dialog } from './dialog.js';
import { WholeValue } from './whole-value.js';

interface Props {
  readonly source: Source;
  readonly device: string;
  readonly row: EntryRow;
  readonly onClose: () => void;
}

/** The whole of a value that cannot be edited: a data object's, or a copy of another device's row. */
export function ValueDialog({ source, device, row, onClose }: Props): JSX.Element {
  const query = useQuery('value', { source: source.id, device, row: row.id }, '');
  return (
    <Dialog title={<CellTitle row={row} device={device} />} onClose={onClose}>
      {row.owner !== undefined && (
        <p class="help">
          {rich('This row belongs to {owner}, and only that device can change it.', {
            owner: <DeviceName name={row.owner} />,
          })}
        </p>
      )}
      <WholeValue {...query} />
    </Dialog>
  );
}

export function CellTitle({ row, device }: Pick<Props, 'row' | 'device'>): JSX.Element {
  return (
    <>
      {rich('{key} on {device}', {
        key: <code>{visible(row.key)}</code>,
        device: <DeviceName name={device} />,
      })}
    </>
  );
}
