import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import type { Conflict } from '../../protocol.js';
import { duration, visible } from '../display-text.js';
import { rich, t } from '../language/language.js';
import { DeviceName, Names } from './device-name.js';
import { Dialog } from './dialog.js';
import { ComparedValue } from './value.js';
import { KeptValue } from './whole-value.js';

export function ConflictStory({ what }: { what: Conflict }): JSX.Element {
  const { foundBy, store, key, winner, loser } = what;
  const [isOpen, setOpen] = useState(false);
  const lead = winner.time - loser.time;
  return (
    <>
      <p>
        {rich('{conflict} on {key}', {
          conflict: <strong>{t('Conflict')}</strong>,
          key: <code>{visible(key)}</code>,
        })}
      </p>
      <p class="detail">
        {rich('in {store}, found by {devices}', { store, devices: <Names names={foundBy} /> })}
      </p>
      <dl class="conflict">
        <Side conflict={what} outcome="Won" />
        <Side conflict={what} outcome="Lost" />
      </dl>
      <p class="detail">
        {t('Neither write had seen the other.')}{' '}
        {lead > 0
          ? t('The winner was {lead} later.', { lead: duration(lead) })
          : t("The writers' ids broke the tie.")}
      </p>
      <button class="chip" onClick={() => setOpen(true)}>
        {t('Open both values')}
      </button>
      {isOpen && <ConflictDialog conflict={what} onClose={() => setOpen(false)} />}
    </>
  );
}

function ConflictDialog({
  conflict,
  onClose,
}: {
  conflict: Conflict;
  onClose: () => void;
}): JSX.Element {
  const title = rich('{conflict} on {key}', {
    conflict: t('Conflict'),
    key: <code>{visible(conflict.key)}</code>,
  });
  return (
    <Dialog title={title} wide onClose={onClose}>
      <div class="fields">
        {(['Won', 'Lost'] as const).map((outcome) => {
          const { device, value } = outcome === 'Won' ? conflict.winner : conflict.loser;
          const label = `${t(outcome)}: ${device}`;
          return value ? (
            <KeptValue key={outcome} preview={value} label={label} />
          ) : (
            <p key={outcome} class="field">
              {label} <span class="absent">{t('deleted')}</span>
            </p>
          );
        })}
      </div>
    </Dialog>
  );
}

function Side({ conflict, outcome }: { conflict: Conflict; outcome: 'Won' | 'Lost' }): JSX.Element {
  const side = outcome === 'Won' ? conflict.winner : conflict.loser;
  const vector = Object.entries(side.vector).map(([name, counter]) => `${name}:${counter}`);
  return (
    <div data-outcome={outcome}>
      <dt>{t(outcome)}</dt>
      <dd>
        <ComparedValue
          preview={side.value}
          absent={t('deleted')}
          difference={conflict.difference}
          side={outcome === 'Won' ? 0 : 1}
        />
        <p class="detail">
          <DeviceName name={side.device} />{' '}
          <code title={t('The version vector')}>{`{${vector.sort().join(', ')}}`}</code>
        </p>
      </dd>
    </div>
  );
}
