import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import type { Source, SyncMode } from '../../protocol.js';
import { call, CallError } from '../api.js';
import { list } from '../display-text.js';
import { t } from '../language/language.js';
import { Choice } from './choice.js';
import { DeviceSelect } from './device-select.js';
import { Dialog } from './dialog.js';
import { useReport } from './notices.js';

const MODES: readonly SyncMode[] = ['push-pull', 'push', 'pull'];

export function SyncDialog({
  source,
  onClose,
}: {
  source: Source;
  onClose: () => void;
}): JSX.Element {
  const report = useReport();
  const [device, setDevice] = useState(source.copies[0]!.device);
  const [mode, setMode] = useState<SyncMode>('push-pull');
  const sync = async (): Promise<string> => {
    const { synced, failed } = await call('sync', { source: source.id, device, mode });
    const done =
      synced.length > 0 ? t('{device} synced with {peers}.', { device, peers: list(synced) }) : '';
    if (failed.length === 0) return done;
    const message = `${done} ${t('{device} did not sync with {peers}.', { device, peers: list(failed) })}`;
    throw new CallError(200, { message, hint: t('The timeline has the reason.') });
  };
  // A slow link makes a sync long, and the dialog would hide it happening.
  const run = (): Promise<void> =>
    Promise.resolve(report(sync(), t('{device} is syncing…', { device })));
  return (
    <Dialog
      title={t('Sync {store}', { store: source.name })}
      submit={{ label: t('Sync'), run }}
      onClose={onClose}
    >
      <p class="help">
        {t('As if the app on this device called sync() with every device within reach.')}
      </p>
      <div class="fields">
        <DeviceSelect label={t('Device')} source={source} value={device} onChange={setDevice} />
        <div class="field">
          <span>{t('Mode')}</span>
          <Choice label={t('Mode')} options={MODES} nameOf={t} value={mode} onChange={setMode} />
        </div>
      </div>
    </Dialog>
  );
}
