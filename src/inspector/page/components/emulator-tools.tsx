import type { JSX } from 'preact';
import { useRef, useState } from 'preact/hooks';
import type { Overview } from '../../protocol.js';
import { call } from '../api.js';
import { t } from '../language/language.js';
import { AddDeviceDialog } from './add-device-dialog.js';
import { Dialog } from './dialog.js';
import { Icon } from './icon.js';
import { ImportDialog } from './import-dialog.js';
import { useReport } from './notices.js';
import { callAsking } from './question.js';
import { UndoDialog } from './undo-dialog.js';

const DOWNLOAD_MS = 60_000;

/** The buttons that concern every device. */
export function EmulatorTools({ overview }: { overview: Overview }): JSX.Element {
  const report = useReport();
  const [open, setOpen] = useState<'add' | 'clear' | 'undo' | File>();
  const picker = useRef<HTMLInputElement>(null);
  const close = (): void => setOpen(undefined);
  const clear = async (): Promise<void> =>
    report(Promise.resolve({ success: t('All data was cleared.'), ...(await call('clear', {})) }));
  return (
    <div class="tools">
      <button onClick={() => setOpen('add')}>
        <Icon name="plus" /> {t('Add device')}
      </button>
      <button onClick={() => report(exportData(), t('Exporting…'))}>{t('Export')}</button>
      <button onClick={() => picker.current?.click()}>{t('Import…')}</button>
      <input
        ref={picker}
        hidden
        type="file"
        accept=".json"
        onChange={({ currentTarget: input }) => {
          setOpen(input.files?.[0]);
          // Or else choosing the same file again would be no change.
          input.value = '';
        }}
      />
      <button onClick={() => setOpen('clear')}>{t('Clear data…')}</button>
      <button disabled={overview.undoable.length === 0} onClick={() => setOpen('undo')}>
        {t('Undo…')}
      </button>
      {open instanceof File && <ImportDialog file={open} onClose={close} />}
      {open === 'undo' && <UndoDialog steps={overview.undoable} onClose={close} />}
      {open === 'add' && <AddDeviceDialog overview={overview} onClose={close} />}
      {open === 'clear' && (
        <Dialog
          title={t('Clear all data')}
          submit={{ label: t('Clear data'), run: clear }}
          onClose={close}
        >
          <p>
            {t(
              'This empties the stores and deletes the files of every device here. It can be undone.',
            )}
          </p>
        </Dialog>
      )}
    </div>
  );
}

async function exportData(): Promise<string> {
  const { text, warnings } = await callAsking('export', {});
  const href = URL.createObjectURL(new Blob([text], { type: 'application/json' }));
  Object.assign(document.createElement('a'), { href, download: 'arkdata-dump.json' }).click();
  setTimeout(() => URL.revokeObjectURL(href), DOWNLOAD_MS);
  return [t('The data was exported.'), ...warnings].join(' ');
}
