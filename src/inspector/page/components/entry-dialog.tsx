import type { JSX } from 'preact';
import { useEffect, useState } from 'preact/hooks';
import type { EntryRow, Failure, Preview, Source } from '../../protocol.js';
import { call, toFailure } from '../api.js';
import { type Draft, draftOf, valueOf } from '../draft.js';
import { size, visible } from '../format.js';
import { DeviceName } from './device-name.js';
import { DeviceSelect } from './device-select.js';
import { Dialog } from './dialog.js';
import { Problem } from './problem.js';
import { ValueFields } from './value-fields.js';

/** A cell of the table; without a row, a new entry. */
export interface Target {
  readonly device: string;
  readonly row?: EntryRow;
  readonly preview?: Preview | null;
  readonly readOnly?: boolean;
}

interface Props {
  readonly source: Source;
  readonly target: Target;
  readonly onClose: () => void;
}

export function EntryDialog({ source, target, onClose }: Props): JSX.Element {
  const { row, preview, readOnly } = target;
  const [device, setDevice] = useState(target.device);
  const [key, setKey] = useState(row?.key ?? '');
  const [draft, setDraft] = useState<Draft | undefined>(
    preview ? undefined : draftOf({ type: 'string', text: '' }),
  );
  const [failure, setFailure] = useState<Failure>();
  const place = { source: source.id, device };
  useEffect(() => {
    if (!row || !preview) return;
    call('value', { ...place, row: row.id }).then(
      (value) => setDraft(draftOf(value)),
      (error: unknown) => setFailure(toFailure(error)),
    );
  }, []);

  const save = draft && {
    label: 'Save',
    run: async () => call('put', { ...place, key, ...valueOf(draft) }),
  };
  const remove = { label: 'Delete', run: () => call('delete', { ...place, key }) };
  const title = row ? (
    <>
      <code>{visible(key)}</code> on <DeviceName name={device} />
    </>
  ) : (
    `Add an entry to ${source.name}`
  );
  return (
    <Dialog
      title={title}
      submit={readOnly ? undefined : save}
      danger={preview && !readOnly ? remove : undefined}
      onClose={onClose}
    >
      {!row && (
        <div class="fields">
          <label class="field wide">
            Key
            <input
              class="code"
              required
              spellcheck={false}
              value={key}
              onInput={(event) => setKey(event.currentTarget.value)}
            />
          </label>
          <DeviceSelect label="Device" source={source} value={device} onChange={setDevice} />
        </div>
      )}
      {readOnly && (
        <p class="help">
          This row belongs to {row?.owner ? <DeviceName name={row.owner} /> : 'another device'}, and
          only that device can change it.
        </p>
      )}
      {failure && <Problem failure={failure} />}
      {draft && (
        <ValueFields
          draft={draft}
          readOnly={readOnly}
          focused={row !== undefined}
          onChange={setDraft}
        />
      )}
      {!draft && !failure && (
        <p class="help">Loading {preview?.fullSize && size(preview.fullSize)}…</p>
      )}
    </Dialog>
  );
}
