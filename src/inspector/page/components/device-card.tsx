import type { ComponentChildren, JSX } from 'preact';
import type { DeviceSummary } from '../../protocol.js';
import { call } from '../api.js';
import { t, told } from '../language/language.js';
import { useHue } from './device-name.js';
import { deviceIcon, Icon } from './icon.js';
import { useReport } from './notices.js';
import { Problem } from './problem.js';

const STATES = { online: 'Online', offline: 'Offline', stopped: 'Stopped' } as const;

interface Props {
  readonly device: DeviceSummary;
  readonly hasScreen: boolean;
  readonly children: ComponentChildren;
}

export function DeviceCard({ device, hasScreen, children }: Props): JSX.Element {
  const { name, type, securityLevel, state, peer, added, problems } = device;
  const report = useReport();
  const remove = async (): Promise<string> => {
    await call('removeDevice', { device: name });
    return t('{name} was removed. Add a device of that name to get its data back.', { name });
  };
  return (
    <article
      class="device"
      aria-label={name}
      data-hue={useHue(name)}
      data-state={state}
      data-peer={peer}
      data-screen={hasScreen}
    >
      <header>
        <span class="avatar">
          <Icon name={deviceIcon(type)} />
        </span>
        <div>
          <h2 title={`${name}\nnetworkId ${device.networkId}`}>{name}</h2>
          <p>
            {told(type)} ·{' '}
            <span title={t('Security level')}>{t('level {securityLevel}', { securityLevel })}</span>
          </p>
        </div>
        {peer || state === 'stopped' ? (
          <span class="state" data-state={state}>
            {t(STATES[state])}
          </span>
        ) : (
          <button
            class="switch"
            role="switch"
            aria-checked={state === 'online'}
            aria-label={t('{name} online', { name })}
            onClick={() => report(call('setOnline', { device: name, online: state !== 'online' }))}
          >
            {t(STATES[state])}
          </button>
        )}
        {added && (
          <button
            class="quiet"
            aria-label={t('Remove {name}', { name })}
            title={t('Remove {name}', { name })}
            onClick={() => report(remove())}
          >
            <Icon name="close" />
          </button>
        )}
      </header>
      {children}
      {problems.map((message) => (
        <Problem key={message} failure={{ message }} />
      ))}
    </article>
  );
}
