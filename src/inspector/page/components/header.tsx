import type { JSX } from 'preact';
import { useLayoutEffect, useState } from 'preact/hooks';
import type { Overview } from '../../protocol.js';
import { language, type Language, type Phrase, t } from '../language/language.js';
import type { Connection } from '../use-feed.js';
import { EmulatorTools } from './emulator-tools.js';
import { Icon } from './icon.js';

const STATES: Record<Connection, Phrase> = {
  connecting: 'Connecting…',
  live: 'Live',
  lost: 'Reconnecting…',
  expired: 'Disconnected',
};

interface Props {
  readonly connection: Connection;
  readonly overview: Overview | undefined;
  readonly onLanguage: (language: Language) => void;
}

export function Header({ connection, overview, onLanguage }: Props): JSX.Element {
  const behaviour = overview?.behaviour;
  const other = language() === 'en' ? 'zh-CN' : 'en';
  return (
    <header class="masthead">
      <span class="logo">
        <Icon name="sync" />
      </span>
      <h1>
        ArkData <span>{t('inspector')}</span>
      </h1>
      {behaviour && (
        <span
          class="tag"
          title={t('Whether the devices follow the guides, or do as current devices do')}
        >
          {t('behaviour: {behaviour}', { behaviour })}
        </span>
      )}
      {overview && <EmulatorTools overview={overview} />}
      <span class="connection state" data-state={connection} role="status">
        {t(STATES[connection])}
      </span>
      <button class="quiet" lang={other} onClick={() => onLanguage(other)}>
        {other === 'en' ? 'English' : '中文'}
      </button>
      <ThemeButton />
    </header>
  );
}

export function ConnectionBanner({ connection }: Pick<Props, 'connection'>): JSX.Element | null {
  if (connection !== 'lost' && connection !== 'expired') return null;
  return (
    <p class="banner" role="alert">
      <strong>{t('Connection lost.')}</strong>{' '}
      {connection === 'lost'
        ? t(
            'The emulator has stopped or is paused. This is its last known state; the page keeps trying to reconnect.',
          )
        : t('Another inspector now has this port. Open the new address that it printed.')}
    </p>
  );
}

/** Until it is pressed, the page follows the system. */
function ThemeButton(): JSX.Element {
  const [theme, setTheme] = useState(sessionStorage.getItem('theme'));
  useLayoutEffect(() => {
    if (!theme) return;
    document.documentElement.dataset.theme = theme;
    sessionStorage.setItem('theme', theme);
  }, [theme]);
  const flip = (): void => {
    const isDark = theme ? theme === 'dark' : matchMedia('(prefers-color-scheme: dark)').matches;
    setTheme(isDark ? 'light' : 'dark');
  };
  const label = t('Switch between light and dark');
  return (
    <button class="quiet" aria-label={label} title={label} onClick={flip}>
      <Icon name="theme" />
    </button>
  );
}
