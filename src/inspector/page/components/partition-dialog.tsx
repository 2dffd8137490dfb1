import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import type { DeviceSummary } from '../../protocol.js';
import { call } from '../api.js';
import { t } from '../language/language.js';
import { Choice } from './choice.js';
import { DeviceName } from './device-name.js';
import { Dialog } from './dialog.js';

const SIDES = ['Side A', 'Side B', 'Neither'] as const;

type Side = (typeof SIDES)[number];

interface Props {
  readonly devices: readonly DeviceSummary[];
  readonly onClose: () => void;
}

export function PartitionDialog({ devices, onClose }: Props): JSX.Element {
  const [chosen, setChosen] = useState<Record<string, Side>>({});
  const sideOf = (device: DeviceSummary): Side =>
    chosen[device.networkId] ?? (device === devices[0] ? 'Side A' : 'Side B');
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
