import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import type { Overview } from '../../protocol.js';
import { call } from '../api.js';
import { t } from '../language/language.js';
import { AddDeviceDialog } from './add-device-dialog.js';
import { Dialog } from './dialog.js';
import { Icon } from './icon.js';
import { useReport } from './notices.js';

/** The buttons that concern every device. */
export function EmulatorTools({ overview }: { overview: Overview }): JSX.Element {
  const report = useReport();
  const [open, setOpen] = useState<'add' | 'clear'>();
  const close = (): void => setOpen(undefined);
  const clear = async (): Promise<void> =>
    report(Promise.resolve({ success: t('All data was cleared.'), ...(await call('clear', {})) }));
  return (
    <div class="tools">
      <button onClick={() => setOpen('add')}>
        <Icon name="plus" /> {t('Add device')}
      </button>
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
