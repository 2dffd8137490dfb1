import type { JSX } from 'preact';
import { printable } from '../../../base/text.js';
import type { EntryRow, Source } from '../../protocol.js';
import { visible } from '../format.js';
import { useQuery } from '../use-query.js';
import { DeviceName } from './device-name.js';
import { Dialog } from './dialog.js';
import { Problem } from './problem.js';

interface Props {
  readonly source: Source;
  readonly device: string;
  readonly row: EntryRow;
  readonly onClose: () => void;
}

/** The whole of a value that cannot be edited: a preference, or a copy of another device's row. */
export function ValueDialog({ source, device, row, onClose }: Props): JSX.Element {
  const { answer, failure } = useQuery('value', { source: source.id, device, row: row.id }, '');
  return (
    <Dialog title={<CellTitle row={row} device={device} />} onClose={onClose}>
      {row.owner !== undefined && (
        <p class="help">
          This row belongs to <DeviceName name={row.owner} />, and only that device can change it.
        </p>
      )}
      {failure ? (
        <Problem failure={failure} />
      ) : (
        <label class="field">
          Value {answer && `(${answer.type})`}
          <textarea class="code" rows={8} readOnly value={printable(answer?.text ?? '')} />
        </label>
      )}
    </Dialog>
  );
}

export function CellTitle({ row, device }: Pick<Props, 'row' | 'device'>): JSX.Element {
  return (
    <>
      <code>{visible(row.key)}</code> on <DeviceName name={device} />
    </>
  );
}
