import type { JSX } from 'preact';
import { useLayoutEffect, useState } from 'preact/hooks';
import type { Connection } from '../use-feed.js';
import { Icon } from './icon.js';

const STATES: Record<Connection, string> = {
  connecting: 'Connecting…',
  live: 'Live',
  lost: 'Reconnecting…',
  expired: 'Disconnected',
};

interface Props {
  readonly connection: Connection;
  readonly behaviour?: string;
}

export function Header({ connection, behaviour }: Props): JSX.Element {
  return (
    <header class="masthead">
      <span class="logo">
        <Icon name="sync" />
      </span>
      <h1>
        ArkData <span>inspector</span>
      </h1>
      {behaviour && (
        <span
          class="tag"
          title="Whether the devices follow the guides, or do as current devices do"
        >
          behaviour: {behaviour}
        </span>
      )}
      <span class="connection state" data-state={connection} role="status">
        {STATES[connection]}
      </span>
      <ThemeButton />
    </header>
  );
}

export function ConnectionBanner({ connection }: Props): JSX.Element | null {
  if (connection !== 'lost' && connection !== 'expired') return null;
  return (
    <p class="banner" role="alert">
      <strong>Connection lost.</strong>{' '}
      {connection === 'lost'
        ? 'The emulator has stopped or is paused. This is its last known state; the page keeps trying to reconnect.'
        : 'Another inspector now has this port. Open the new address that it printed.'}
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
  const label = 'Switch between light and dark';
  return (
    <button class="quiet" aria-label={label} title={label} onClick={flip}>
      <Icon name="theme" />
    </button>
  );
}
