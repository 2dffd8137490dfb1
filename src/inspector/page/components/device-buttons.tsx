import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import { call } from '../api.js';
import { t } from '../language/language.js';
import { act } from '../screen/screen-feed.js';
import { Choice } from './choice.js';
import { Dialog } from './dialog.js';
import { Icon } from './icon.js';
import { useReport } from './notices.js';

interface Props {
  readonly name: string;
  readonly darkMode: boolean;
  /** The devices that the app can be continued on. */
  readonly others: readonly string[];
}

/** The buttons under a screen. */
export function DeviceButtons({ name, darkMode, others }: Props): JSX.Element {
  const report = useReport();
  const [target, setTarget] = useState<string>();
  const continueOn = (to: string): Promise<void> => call('continue', { device: name, to });
  const [other] = others;
  return (
    <footer>
      <button class="quiet" onClick={() => report(act(name, { action: 'back' }))}>
        <Icon name="previous" /> {t('Back')}
      </button>
      <button class="quiet" onClick={() => report(call('restart', { device: name }))}>
        <Icon name="restart" /> {t('Restart')}
      </button>
      {other !== undefined && (
        <button
          class="quiet"
          title={others.length === 1 ? t('Continue on {name}', { name: other }) : undefined}
          onClick={() => (others.length === 1 ? report(continueOn(other)) : setTarget(other))}
        >
          <Icon name="transfer" /> {t(others.length === 1 ? 'Continue' : 'Continue…')}
        </button>
      )}
      <button
        class="quiet"
        aria-label={t('Dark mode')}
        aria-pressed={darkMode}
        title={t('Dark mode. The app starts again.')}
        onClick={() => report(call('setDarkMode', { device: name, darkMode: !darkMode }))}
      >
        <Icon name="theme" />
      </button>
      {target !== undefined && (
        <Dialog
          title={t('Continue the app of {name}', { name })}
          submit={{
            label: t('Continue on {name}', { name: target }),
            run: () => continueOn(target),
          }}
          onClose={() => setTarget(undefined)}
        >
          <Choice label={t('Device')} options={others} value={target} onChange={setTarget} />
        </Dialog>
      )}
    </footer>
  );
}
