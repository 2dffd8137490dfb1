import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import { describeConditions } from '../../link-conditions.js';
import type { LinkSummary, Overview } from '../../protocol.js';
import { call } from '../api.js';
import { t, told } from '../language/language.js';
import { Icon } from './icon.js';
import { LinkDialog } from './link-dialog.js';
import { useReport } from './notices.js';
import { PartitionDialog } from './partition-dialog.js';

export function NetworkBar({ overview: { devices, links } }: { overview: Overview }): JSX.Element {
  const report = useReport();
  const [open, setOpen] = useState<LinkSummary | 'partition'>();
  const close = (): void => setOpen(undefined);
  return (
    <section class="network panel" aria-label={t('Network')}>
      <h2>{t('Links')}</h2>
      <div class="links">
        {links.map((link) => (
          <Link key={link.networkIds.join()} link={link} onOpen={() => setOpen(link)} />
        ))}
      </div>
      <button onClick={() => setOpen('partition')}>{t('Partition…')}</button>
      <button
        disabled={!links.some((link) => link.partitioned)}
        onClick={() => report(call('heal', {}))}
      >
        {t('Heal')}
      </button>
      {open === 'partition' && <PartitionDialog devices={devices} links={links} onClose={close} />}
      {typeof open === 'object' && <LinkDialog link={open} links={links} onClose={close} />}
    </section>
  );
}

function Link({ link, onOpen }: { link: LinkSummary; onOpen: () => void }): JSX.Element {
  const [a, b] = link.devices;
  const state = link.partitioned ? 'partitioned' : link.state;
  const faults = told(describeConditions(link.conditions));
  const traits = [faults, link.collaborating && t('collaborating')].filter(Boolean);
  const note = state === 'linked' ? traits.join(', ') : told(state);
  return (
    <button
      class="chip link state"
      data-state={state === 'linked' && faults ? 'faulty' : state}
      aria-label={`${t('Link of {a} and {b}', { a, b })}: ${[told(state), ...traits].join(', ')}`}
      title={t('Set latency and loss between {a} and {b}', { a, b })}
      onClick={onOpen}
    >
      <span>{a}</span>
      <Icon name="sync" />
      <span>{b}</span>
      {note && <em>{note}</em>}
    </button>
  );
}
