import type { JSX } from 'preact';
import { t } from '../language/language.js';
import type { Feed } from '../use-feed.js';
import { useKept } from '../use-kept.js';
import { Logs } from './logs.js';
import { Timeline } from './timeline.js';

const TABS = ['Timeline', 'Logs'] as const;

/** What has happened: on the timeline, or in the apps' own words. */
export function ActivityPanel({ feed }: { feed: Feed }): JSX.Element {
  const { items, dropped, lines, droppedLines, run } = feed;
  const [tab, setTab] = useKept<(typeof TABS)[number]>('activity', 'Timeline');
  const [cleared, setCleared] = useKept(`cleared ${run}`, { Timeline: 0, Logs: 0 });
  const latest = {
    Timeline: Math.max(0, ...items.map(({ version }) => version)),
    Logs: lines[0]?.id ?? 0,
  };
  return (
    <aside class="activity panel" aria-label={t(tab)}>
      <header>
        <div role="tablist">
          {TABS.map((name) => (
            <button key={name} role="tab" aria-selected={name === tab} onClick={() => setTab(name)}>
              {t(name)}
            </button>
          ))}
        </div>
        <button class="quiet" onClick={() => setCleared({ ...cleared, [tab]: latest[tab] })}>
          {t('Clear')}
        </button>
      </header>
      {tab === 'Timeline' ? (
        <Timeline
          items={items.filter(({ version }) => version > cleared.Timeline)}
          dropped={dropped}
        />
      ) : (
        <Logs
          key={cleared.Logs}
          lines={lines.filter(({ id }) => id > cleared.Logs)}
          dropped={droppedLines}
        />
      )}
    </aside>
  );
}
