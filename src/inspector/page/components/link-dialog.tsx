import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import { lossPercent } from '../../link-conditions.js';
import type { LinkSummary } from '../../protocol.js';
import { call } from '../api.js';
import { rich, t } from '../language/language.js';
import { DeviceName } from './device-name.js';
import { Dialog } from './dialog.js';

const HOUR_MS = 3_600_000;

const FIELDS = [
  { name: 'latency', label: 'Latency (ms)', max: HOUR_MS },
  { name: 'jitter', label: 'Jitter (ms)', max: HOUR_MS },
  { name: 'loss', label: 'Loss (%)', max: 100 },
] as const;

interface Props {
  readonly link: LinkSummary;
  readonly links: readonly LinkSummary[];
  readonly onClose: () => void;
}

export function LinkDialog({ link, links, onClose }: Props): JSX.Element {
  const [texts, setTexts] = useState({
    latency: String(link.conditions.latencyMs),
    jitter: String(link.conditions.jitterMs),
    loss: String(lossPercent(link.conditions)),
  });
  const [collaborating, setCollaborating] = useState(link.collaborating);
  const [forAll, setForAll] = useState(false);
  const run = async (): Promise<void> => {
    const conditions = {
      latencyMs: Number(texts.latency),
      jitterMs: Number(texts.jitter),
      dropRate: Number(texts.loss) / 100,
    };
    for (const each of forAll ? links : [link]) {
      const [a, b] = each.networkIds;
      await call('setLink', { a, b, ...conditions });
      if (each.collaborating !== collaborating)
        await call('setCollaboration', { a, b, on: collaborating });
    }
  };
  const [a, b] = link.devices.map((name) => <DeviceName key={name} name={name} />);
  const title = rich('Link of {a} and {b}', { a, b });
  return (
    <Dialog title={title} submit={{ label: t('Apply'), run }} onClose={onClose}>
      <p class="help">
        {t('These apply in both directions, at once. With 0 in each, the link has no faults.')}
      </p>
      <div class="fields">
        {FIELDS.map(({ name, label, max }) => (
          <label key={name} class="field">
            {t(label)}
            <input
              type="number"
              min={0}
              max={max}
              step="any"
              value={texts[name]}
              onInput={(event) => setTexts({ ...texts, [name]: event.currentTarget.value })}
            />
          </label>
        ))}
      </div>
      <label class="option">
        <input
          type="checkbox"
          checked={collaborating}
          onChange={() => setCollaborating(!collaborating)}
        />
        <span>
          {t('Collaborate')}{' '}
          <small>
            {t(
              'As in a cross-device call, which a current device needs for autoSync and data objects.',
            )}
          </small>
        </span>
      </label>
      {links.length > 1 && (
        <label class="check">
          <input type="checkbox" checked={forAll} onChange={() => setForAll(!forAll)} />
          {t('Apply to all {count} links', { count: links.length })}
        </label>
      )}
    </Dialog>
  );
}
