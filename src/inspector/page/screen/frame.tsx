import type { JSX } from 'preact';
import { useMemo } from 'preact/hooks';
import { Icon } from '../components/icon.js';
import { useReport } from '../components/notices.js';
import { t } from '../language/language.js';
import { type Act, Acting } from './acting.js';
import { gestureHandlers } from './gestures.js';
import { NodeView } from './node-view.js';
import { act, type Screen } from './screen-feed.js';

interface Props {
  readonly name: string;
  readonly type: string;
  readonly screen: Screen;
  readonly scale: number;
}

/** A device's screen, in a frame of its type's shape. */
export function Frame({ name, type, screen, scale }: Props): JSX.Element {
  const { root, size, failure, isDark } = screen;
  const [width, height] = size;
  const report = useReport();
  const { actHere, handlers } = useMemo(() => {
    const actHere: Act = (action) =>
      act(name, action).catch((error: Error) => report(Promise.reject(error)));
    return { actHere, handlers: gestureHandlers(actHere) };
  }, [name]);
  return (
    <section
      class="frame"
      aria-label={t('{name} screen', { name })}
      data-type={type}
      data-dark={isDark}
      style={{ width: width * scale, height: height * scale }}
    >
      <div class="glass" style={{ width, height, scale: String(scale) }} {...handlers}>
        <Acting.Provider value={actHere}>
          {root && <NodeView node={root} flow="stack" room={height} wraps={false} />}
        </Acting.Provider>
      </div>
      {!root && !failure && <p class="idle">{t('The app is not showing a page.')}</p>}
      {failure && (
        <div class="failure" role="alert">
          <header>
            <strong>{t('The app failed')}</strong>
            <button
              class="quiet"
              aria-label={t('Dismiss')}
              onClick={() => void actHere({ action: 'dismissFailure' })}
            >
              <Icon name="close" />
            </button>
          </header>
          <pre>{failure}</pre>
        </div>
      )}
    </section>
  );
}
