import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import type { Overview } from '../../protocol.js';
import { call } from '../api.js';
import { t, told } from '../language/language.js';
import { Choice } from './choice.js';
import { Dialog } from './dialog.js';

const LEVELS = ['1', '2', '3', '4', '5'];

interface Props {
  readonly overview: Overview;
  readonly onClose: () => void;
}

export function AddDeviceDialog({ overview, onClose }: Props): JSX.Element {
  const { devices, deviceTypes } = overview;
  const isFree = (name: string): boolean => devices.every((device) => device.name !== name);
  const [given, setGiven] = useState('');
  const [chosen, setChosen] = useState<string>();
  const [level, setLevel] = useState('4');
  // As on the command line, a device that is named after a type is of that type.
  const type = chosen ?? (deviceTypes.includes(given) ? given : 'phone');
  let suggested = type;
  for (let count = 2; !isFree(suggested); count++) suggested = `${type}${count}`;
  const run = (): Promise<void> =>
    call('addDevice', { name: given.trim() || suggested, type, securityLevel: Number(level) });
  return (
    <Dialog title={t('Add a device')} submit={{ label: t('Add'), run }} onClose={onClose}>
      <div class="fields">
        <label class="field wide">
          {t('Name')}
          <input
            placeholder={suggested}
            value={given}
            onInput={(event) => setGiven(event.currentTarget.value)}
          />
        </label>
        <label class="field">
          {t('Type')}
          <select value={type} onChange={(event) => setChosen(event.currentTarget.value)}>
            {deviceTypes.map((name) => (
              <option key={name} value={name}>
                {told(name)}
              </option>
            ))}
          </select>
        </label>
      </div>
      <div class="field">
        <span>{t('Security level')}</span>
        <Choice label={t('Security level')} options={LEVELS} value={level} onChange={setLevel} />
      </div>
    </Dialog>
  );
}
