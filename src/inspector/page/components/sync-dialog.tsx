import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import type { Failure, Source, SyncMode } from '../../protocol.js';
import { call, CallError } from '../api.js';
import { exact, list } from '../display-text.js';
import { t } from '../language/language.js';
import { describeReason } from '../reasons.js';
import { Choice } from './choice.js';
import { DeviceSelect } from './device-select.js';
import { Dialog } from './dialog.js';
import { useReport } from './notices.js';

const MODES: readonly SyncMode[] = ['push-pull', 'push', 'pull'];
const ROWS_EXAMINED = 10;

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
    if (failed.length === 0) {
      const left = await whatIsLeft(source, device);
      if (!left) return done;
      throw new CallError(200, { message: `${done} ${left.message}`, hint: left.hint });
    }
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

/** A sync can succeed and leave a write behind, where the peer only holds it for another device. */
async function whatIsLeft({ id: source }: Source, device: string): Promise<Failure | undefined> {
  const { rows } = await call('entries', { source, search: '', onlyDiffering: true, offset: 0 });
  for (const { id, key } of rows.slice(0, ROWS_EXAMINED)) {
    const { behind } = await call('why', { source, row: id });
    const lacking = behind.find(
      (each) =>
        each.reasons[0]?.cause === 'no-relay' &&
        [each.device, each.reasons[0].device].includes(device),
    );
    if (!lacking) continue;
    return {
      message: t('{device} still lacks the newest write to {key}.', {
        device: lacking.device,
        key: exact(key),
      }),
      hint: lacking.reasons.map(describeReason).join(' '),
    };
  }
  return undefined;
}
