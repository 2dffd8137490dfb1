import type { JSX } from 'preact';
import { useContext, useLayoutEffect, useRef, useState } from 'preact/hooks';
import { printable } from '../../../base/text.js';
import type { LogLine } from '../../protocol.js';
import { clock } from '../display-text.js';
import { t } from '../language/language.js';
import { useKept } from '../use-kept.js';
import { DeviceName, DeviceNames } from './device-name.js';
import { Empty } from './empty.js';

/** Drawing more would slow the screens down. The filter reaches the older ones. */
const LINES_SHOWN = 300;

interface Props {
  /** The newest first. */
  readonly lines: readonly LogLine[];
  readonly dropped: number;
}

/** What the apps print, the newest last. It holds still while the reader has scrolled up. */
export function Logs({ lines, dropped }: Props): JSX.Element {
  const [chosen, setDevice] = useKept('logs of', '');
  const [filter, setFilter] = useKept('logs with', '');
  const [onlyProblems, setOnlyProblems] = useKept('only problems', false);
  const [held, setHeld] = useState<readonly LogLine[]>();
  const scroller = useRef<HTMLDivElement>(null);
  useLayoutEffect(() => {
    if (!held) scroller.current?.scrollTo({ top: scroller.current.scrollHeight });
  });
  const names = useContext(DeviceNames);
  const device = names.includes(chosen) ? chosen : '';
  const needle = filter.toLowerCase();
  const matching = (held ?? lines)
    .filter((line) => device === '' || line.device === device)
    .filter(({ level }) => level !== 'plain' || !onlyProblems)
    .filter(({ text }) => text.toLowerCase().includes(needle));
  // What was thrown has room of its own, or a flood of warnings would hide it.
  const room = { thrown: LINES_SHOWN, printed: LINES_SHOWN };
  const shown = matching
    .filter(({ level }) => room[level === 'thrown' ? level : 'printed']-- > 0)
    .reverse();
  const notes = [
    shown.length < matching.length &&
      t('Shows the last {shown} of {count} lines.', {
        shown: shown.length,
        count: matching.length,
      }),
    dropped > 0 && t('{count} older {line is|lines are} gone.', { count: dropped }),
  ].filter(Boolean);
  return (
    <>
      <div class="toolbar">
        <select
          aria-label={t('Logs of')}
          value={device}
          onChange={(event) => setDevice(event.currentTarget.value)}
        >
          <option value="">{t('All devices')}</option>
          {names.map((name) => (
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
          setHeld(scrollHeight - scrollTop - clientHeight < 20 ? undefined : (held ?? lines))
        }
      >
        {shown.map(({ id, time, device, level, text }) => (
          <p key={id} data-problem={level !== 'plain'}>
            <time>{clock(time)}</time> <DeviceName name={device} /> <bdi>{printable(text)}</bdi>
          </p>
        ))}
        {shown.length === 0 && (
          <Empty icon="history" title={t(lines.length > 0 ? 'Nothing matches' : 'Nothing yet')}>
            {t('What the app prints with console or hilog appears here.')}
          </Empty>
        )}
      </div>
      {(notes.length > 0 || held) && (
        <footer>
          <span>{notes.join(' ')}</span>
          {held && <button onClick={() => setHeld(undefined)}>{t('Follow')}</button>}
        </footer>
      )}
    </>
  );
}
