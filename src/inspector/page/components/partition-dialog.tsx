import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import type { DeviceSummary, LinkSummary } from '../../protocol.js';
import { call } from '../api.js';
import { t } from '../language/language.js';
import { Choice } from './choice.js';
import { DeviceName } from './device-name.js';
import { Dialog } from './dialog.js';

const SIDES = ['Side A', 'Side B', 'Neither'] as const;

type Side = (typeof SIDES)[number];

interface Props {
  readonly devices: readonly DeviceSummary[];
  readonly links: readonly LinkSummary[];
  readonly onClose: () => void;
}

export function PartitionDialog({ devices, links, onClose }: Props): JSX.Element {
  const [chosen, setChosen] = useState(() => presentSides(devices, links));
  const sideOf = (device: DeviceSummary): Side => chosen[device.networkId] ?? 'Neither';
  const run = async (): Promise<void> => {
    const groups = SIDES.slice(0, 2).map((side) =>
      devices.filter((device) => sideOf(device) === side).map(({ networkId }) => networkId),
    );
    if (groups.some((group) => group.length === 0)) {
      throw new Error(t('Put at least one device on each side.'));
    }
    await call('partition', { groups });
  };
  return (
    <Dialog
      title={t('Partition the network')}
      submit={{ label: t('Partition'), run }}
      onClose={onClose}
    >
      <p class="help">
        {t(
          'The two sides cannot reach each other until you press Heal. A device on neither side reaches both.',
        )}
      </p>
      {devices.map((device) => (
        <div key={device.networkId} class="side">
          <DeviceName name={device.name} />
          <Choice
            label={t('Side of {name}', { name: device.name })}
            options={SIDES}
            nameOf={t}
            value={sideOf(device)}
            onChange={(side) => setChosen({ ...chosen, [device.networkId]: side })}
          />
        </div>
      ))}
    </Dialog>
  );
}

/** By networkId. Without a partition, the first device stands against the rest. */
function presentSides(devices: Props['devices'], links: Props['links']): Record<string, Side> {
  const cut = links.filter(({ partitioned }) => partitioned).map(({ networkIds }) => networkIds);
  const areApart = (a: string, b: string): boolean =>
    a !== b && cut.some((pair) => pair.includes(a) && pair.includes(b));
  const sideOf = (id: string, index: number): Side => {
    if (!cut[0]) return index === 0 ? 'Side A' : 'Side B';
    const [a, b] = cut[0];
    return areApart(id, b) ? 'Side A' : areApart(id, a) ? 'Side B' : 'Neither';
  };
  return Object.fromEntries(devices.map(({ networkId }, at) => [networkId, sideOf(networkId, at)]));
}
