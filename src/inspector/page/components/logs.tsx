import type { JSX } from 'preact';
import { useContext, useLayoutEffect, useRef, useState } from 'preact/hooks';
import { printable } from '../../../base/text.js';
import type { LogLine } from '../../protocol.js';
import { clock } from '../display-text.js';
import { t } from '../language/language.js';
import { DeviceName, DeviceNames } from './device-name.js';
import { Empty } from './empty.js';

/** Drawing more would slow the screens down. The filter reaches the older ones. */
const LINES_SHOWN = 300;

/** What the apps print, the newest last. It follows the end unless the reader has scrolled up. */
export function Logs({ lines }: { lines: readonly LogLine[] }): JSX.Element {
  const [device, setDevice] = useState('');
  const [filter, setFilter] = useState('');
  const [onlyProblems, setOnlyProblems] = useState(false);
  const scroller = useRef<HTMLDivElement>(null);
  const follows = useRef(true);
  useLayoutEffect(() => {
    if (follows.current) scroller.current?.scrollTo({ top: scroller.current.scrollHeight });
  });
  const needle = filter.toLowerCase();
  const shown = lines
    .filter((line) => (device === '' || line.device === device) && (line.problem || !onlyProblems))
    .filter(({ text }) => text.toLowerCase().includes(needle))
    .slice(0, LINES_SHOWN)
    .reverse();
  return (
    <>
      <div class="toolbar">
        <select
          aria-label={t('Logs of')}
          value={device}
          onChange={(event) => setDevice(event.currentTarget.value)}
        >
          <option value="">{t('All devices')}</option>
          {useContext(DeviceNames).map((name) => (
            <option key={name}>{name}</option>
          ))}
        </select>
        <input
          aria-label={t('Filter logs')}
          placeholder={t('Filter logs')}
          value={filter}
          onInput={(event) => setFilter(event.currentTarget.value)}
        />
        <label class="check">
          <input
            type="checkbox"
            checked={onlyProblems}
            onChange={() => setOnlyProblems(!onlyProblems)}
          />
          {t('Only warnings and errors')}
        </label>
      </div>
      <div
        class="scroller logs"
        ref={scroller}
        tabIndex={0}
        role="log"
        aria-label={t('Logs')}
        onScroll={({ currentTarget: { scrollHeight, scrollTop, clientHeight } }) =>
          (follows.current = scrollHeight - scrollTop - clientHeight < 20)
        }
      >
        {shown.map(({ id, time, device, problem, text }) => (
          <p key={id} data-problem={problem}>
            <time>{clock(time)}</time> <DeviceName name={device} /> <bdi>{printable(text)}</bdi>
          </p>
        ))}
        {shown.length === 0 && (
          <Empty icon="history" title={t(lines.length > 0 ? 'Nothing matches' : 'Nothing yet')}>
            {t('What the app prints with console or hilog appears here.')}
          </Empty>
        )}
      </div>
    </>
  );
}
