import type { JSX } from 'preact';
import { useRef, useState } from 'preact/hooks';
import type { Overview } from '../../protocol.js';
import { call, importFile } from '../api.js';
import { t } from '../language/language.js';
import { AddDeviceDialog } from './add-device-dialog.js';
import { Dialog } from './dialog.js';
import { Icon } from './icon.js';
import { useReport } from './notices.js';

const DOWNLOAD_MS = 60_000;

/** The buttons that concern every device. */
export function EmulatorTools({ overview }: { overview: Overview }): JSX.Element {
  const report = useReport();
  const [open, setOpen] = useState<'add' | 'clear'>();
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
          const [file] = input.files ?? [];
          if (file) report(importFile(file), t('Importing…'));
          // Or else choosing the same file again would be no change.
          input.value = '';
        }}
      />
      <button onClick={() => setOpen('clear')}>{t('Clear data…')}</button>
      {open === 'add' && <AddDeviceDialog overview={overview} onClose={close} />}
      {open === 'clear' && (
        <Dialog
          title={t('Clear all data')}
          submit={{ label: t('Clear data'), run: clear }}
          onClose={close}
        >
          <p>{t('This empties the KV stores, preferences and databases of every device here.')}</p>
        </Dialog>
      )}
    </div>
  );
}

async function exportData(): Promise<string> {
  const { text, warnings } = await call('export', {});
  const href = URL.createObjectURL(new Blob([text], { type: 'application/json' }));
  Object.assign(document.createElement('a'), { href, download: 'arkdata-dump.json' }).click();
  setTimeout(() => URL.revokeObjectURL(href), DOWNLOAD_MS);
  return [t('The data was exported.'), ...warnings].join(' ');
}
