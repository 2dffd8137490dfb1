import type { JSX } from 'preact';
import { useEffect, useState } from 'preact/hooks';
import type { EntryRow, Failure, PreferenceText, Preview, Source } from '../../protocol.js';
import { PREFERENCE_TYPES, VALUE_TYPES } from '../../protocol.js';
import { call, toFailure } from '../api.js';
import { type Draft, draftOf, valueOf } from '../edited-value.js';
import { t } from '../language/language.js';
import { DeviceSelect } from './device-select.js';
import { Dialog } from './dialog.js';
import { useReport } from './notices.js';
import { Problem } from './problem.js';
import { callAsking } from './question.js';
import { describeDeed } from './undo-dialog.js';
import { Value } from './value.js';
import { CellTitle } from './value-dialog.js';
import { ValueFields } from './value-fields.js';

const LOADS_AT_ONCE_BYTES = 128 * 1024;

/** A cell of the table; without a row, a new entry. */
export interface Target {
  readonly device: string;
  readonly row?: EntryRow;
  readonly preview?: Preview | null;
  /** Such a cell opens a `ValueDialog` instead. */
  readonly readOnly?: boolean;
}

interface Props {
  readonly source: Source;
  readonly target: Target;
  readonly onClose: () => void;
}

export function EntryDialog({ source, target, onClose }: Props): JSX.Element {
  const { row, preview } = target;
  const report = useReport();
  const [device, setDevice] = useState(target.device);
  const [key, setKey] = useState(row?.key ?? '');
  const [draft, setDraft] = useState<Draft | undefined>(
    preview ? undefined : draftOf({ type: 'string', text: '' }),
  );
  const [failure, setFailure] = useState<Failure>();
  // A value that is replaced without being loaded has no mark, and no question is asked.
  const [seen, setSeen] = useState(preview ? undefined : '');
  const place = { source: source.id, device };
  const [wanted, setWanted] = useState((preview?.fullSize ?? 0) <= LOADS_AT_ONCE_BYTES);
  useEffect(() => {
    if (!row || !preview || !wanted) return;
    call('value', { ...place, row: row.id }).then(
      ({ mark, ...value }) => {
        setSeen(mark);
        setDraft(draftOf(value as PreferenceText));
      },
      (error: unknown) => setFailure(toFailure(error)),
    );
  }, [wanted]);

  const save = draft && {
    label: t('Save'),
    run: async () => callAsking('put', { ...place, key, seen, ...valueOf(draft) }),
  };
  const remove = {
    label: t('Delete'),
    run: async () => {
      const success = describeDeed({ kind: 'delete', key, device });
      report(Promise.resolve({ success, ...(await call('delete', { ...place, key })) }));
    },
  };
  const title = row ? (
    <CellTitle row={row} device={device} />
  ) : (
    t('Add an entry to {store}', { store: source.name })
  );
  return (
    <Dialog title={title} submit={save} danger={preview ? remove : undefined} onClose={onClose}>
      {!row && (
        <div class="fields">
          <label class="field wide">
            {t('Key')}
            <input
              class="code"
              required
              spellcheck={false}
              value={key}
              onInput={(event) => setKey(event.currentTarget.value)}
            />
          </label>
          <DeviceSelect label={t('Device')} source={source} value={device} onChange={setDevice} />
        </div>
      )}

      {failure && <Problem failure={failure} />}
      {draft && (
        <ValueFields
          draft={draft}
          types={source.module === 'kv' ? VALUE_TYPES : PREFERENCE_TYPES}
          focused={row !== undefined}
          onChange={setDraft}
        />
      )}
      {/* It takes the focus, or a second Enter would press Delete. */}
      {!draft && !failure && wanted && (
        <p class="help" tabIndex={-1} autofocus>
          {t('Loading…')}
        </p>
      )}
      {!draft && !wanted && preview && (
        <>
          <Value preview={preview} />
          <div class="side">
            <p class="help">{t('A value this large takes the browser a while to show.')}</p>
            <button type="button" onClick={() => setWanted(true)}>
              {t('Load and edit')}
            </button>
            <button
              type="button"
              onClick={() =>
                setDraft(draftOf({ type: preview.type === 'bytes' ? 'bytes' : 'string', text: '' }))
              }
            >
              {t('Replace')}
            </button>
          </div>
        </>
      )}
    </Dialog>
  );
}
