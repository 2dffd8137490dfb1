import type { ComponentChildren, JSX } from 'preact';
import { useEffect, useState } from 'preact/hooks';
import type { ScenariosState } from '../../scenario-protocol.js';
import { call, CallError, inSight, pause } from '../api.js';
import { useReport } from '../components/notices.js';
import { rich, t } from '../language/language.js';
import { RecordDialog, RecordingView } from './recording-view.js';
import { ReplayView } from './replay-view.js';
import { SearchView } from './search-view.js';

const RETRY_MS = 300;

/** Puts the panel for scenarios before `children`. */
export function ScenarioColumn({ children }: { children: ComponentChildren }): JSX.Element {
  const [state, setState] = useState<ScenariosState>();
  useEffect(() => {
    const controller = new AbortController();
    void follow(setState, controller.signal);
    return () => controller.abort();
  }, []);
  return (
    <>
      {state?.busyAt && (
        <p class="banner app-busy" role="alert">
          <strong>{t('The app is not answering.')}</strong>{' '}
          {rich(
            'It has been busy for seconds, now at {place}. If that loop has no end, press Ctrl-C in the terminal.',
            { place: <code>{state.busyAt}</code> },
          )}
        </p>
      )}
      {state?.replay && <ReplayView replay={state.replay} />}
      {state?.canRecord && !state.replay && <ScenarioTools state={state} />}
      {children}
    </>
  );
}

function ScenarioTools({ state }: { state: ScenariosState }): JSX.Element {
  const { recording, search, canExplore } = state;
  const report = useReport();
  const [isAsking, setAsking] = useState(false);
  const explore = (): void => report(call('explore', { how: 'start' }));
  return (
    <section class="panel scenario" aria-label={t('Scenarios')}>
      <header>
        <h2>{t('Scenarios')}</h2>
        {recording?.isOn && <span class="tag recording">{t('Recording')}</span>}
        {!recording && <button onClick={() => setAsking(true)}>{t('Record…')}</button>}
        {canExplore && (
          <button disabled={search?.isRunning} onClick={explore}>
            {t('Find bugs')}
          </button>
        )}
      </header>
      {recording && <RecordingView recording={recording} />}
      {search && <SearchView search={search} />}
      {isAsking && <RecordDialog onClose={() => setAsking(false)} />}
    </section>
  );
}

async function follow(show: (state: ScenariosState) => void, signal: AbortSignal): Promise<void> {
  let revision = '';
  while (!signal.aborted) {
    try {
      const state = await call('scenarios', { revision }, signal);
      revision = state.revision;
      show(state);
    } catch (error) {
      if (error instanceof CallError && error.status === 401) return;
      await pause(RETRY_MS);
    }
    await inSight();
  }
}
