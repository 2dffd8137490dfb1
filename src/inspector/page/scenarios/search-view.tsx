import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import type { SearchState } from '../../scenario-protocol.js';
import { call } from '../api.js';
import { useReport } from '../components/notices.js';
import { language, t } from '../language/language.js';
import { FindingTitle } from './findings.js';

export function SearchView({ search }: { search: SearchState }): JSX.Element {
  const { isRunning, hasChecked, runs, steps, found, findings, notes } = search;
  const report = useReport();
  const [shown, setShown] = useState<{ file: string; url: string }>();
  const show = async (index: number, file: string): Promise<void> => {
    const url = await call('showFinding', { index });
    // The link is for a browser that blocks the new tab.
    setShown({ file, url });
    open(url, '_blank', 'noopener');
  };
  const outcome = hasChecked ? t('No findings.') : t('Nothing could be checked.');
  return (
    <>
      <div class="body">
        {!isRunning && findings.length === 0 && (
          <strong class="verdict" data-status={hasChecked ? 'passed' : 'failed'}>
            {outcome}
          </strong>
        )}
        {findings.map(({ kind, message, location, remedy, file, steps }, index) => (
          <article key={file} class="finding">
            <FindingTitle kind={kind} />
            <p>
              <button onClick={() => report(show(index, file), t('Starting the replay…'))}>
                {t('Replay on the screens')}
              </button>{' '}
              {shown?.file === file && (
                <a href={shown.url} target="_blank" rel="noopener">
                  {t('Open the replay')}
                </a>
              )}
            </p>
            <ol class="steps">
              {steps.map((words, step) => (
                <li key={step}>{words[language()]}</li>
              ))}
            </ol>
            <p>{message}</p>
            {location && <code>{location}</code>}
            <p>{remedy}</p>
            <small>{file}</small>
          </article>
        ))}
        {notes.map((note) => (
          <small key={note}>{note}</small>
        ))}
        {isRunning && <p>{t('Exploring for 30 seconds, on devices of its own…')}</p>}
      </div>
      <div class="buttons">
        <small>
          {t('Runs: {runs}. Steps: {steps}. Findings: {found}.', { runs, steps, found })}
        </small>
        <button onClick={() => report(call('explore', { how: isRunning ? 'stop' : 'discard' }))}>
          {t(isRunning ? 'Stop exploring' : 'Close the findings')}
        </button>
      </div>
    </>
  );
}
