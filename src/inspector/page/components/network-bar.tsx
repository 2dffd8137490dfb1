import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import { describeConditions } from '../../conditions.js';
import type { LinkSummary, Overview } from '../../protocol.js';
import { call } from '../api.js';
import { Icon } from './icon.js';
import { LinkDialog } from './link-dialog.js';
import { useReport } from './notices.js';
import { PartitionDialog } from './partition-dialog.js';

export function NetworkBar({ overview: { devices, links } }: { overview: Overview }): JSX.Element {
  const report = useReport();
  const [open, setOpen] = useState<LinkSummary | 'partition'>();
  const close = (): void => setOpen(undefined);
  return (
    <section class="network panel" aria-label="Network">
      <h2>Links</h2>
      <div class="links">
        {links.map((link) => (
          <Link key={link.networkIds.join()} link={link} onOpen={() => setOpen(link)} />
        ))}
      </div>
      <button onClick={() => setOpen('partition')}>Partition…</button>
      <button
        disabled={!links.some((link) => link.partitioned)}
        onClick={() => report(call('heal', {}))}
      >
        Heal
      </button>
      {open === 'partition' && <PartitionDialog devices={devices} onClose={close} />}
      {typeof open === 'object' && <LinkDialog link={open} links={links} onClose={close} />}
    </section>
  );
}

function Link({ link, onOpen }: { link: LinkSummary; onOpen: () => void }): JSX.Element {
  const [a, b] = link.devices;
  const state = link.partitioned ? 'partitioned' : link.state;
  const faults = describeConditions(link.conditions);
  const note = state === 'linked' ? faults : state;
  return (
    <button
      class="chip link state"
      data-state={state === 'linked' && faults ? 'faulty' : state}
      aria-label={`Link of ${a} and ${b}: ${[state, faults].filter(Boolean).join(', ')}`}
      title={`Set latency and loss between ${a} and ${b}`}
      onClick={onOpen}
    >
      <span>{a}</span>
      <Icon name="sync" />
      <span>{b}</span>
      {note && <em>{note}</em>}
    </button>
  );
}
