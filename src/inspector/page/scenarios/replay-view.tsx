import type { JSX } from 'preact';
import { useEffect, useRef } from 'preact/hooks';
import type { ReplayState } from '../../scenario-protocol.js';
import { call } from '../api.js';
import { useReport } from '../components/notices.js';
import { language, t } from '../language/language.js';
import { FindingTitle, VerdictView } from './findings.js';

export function ReplayView({ replay }: { replay: ReplayState }): JSX.Element {
  const { name, finding, steps, played, isPlaying, verdict } = replay;
  const report = useReport();
  const body = useRef<HTMLDivElement>(null);
  useEffect(() => {
    const latest = body.current?.querySelector('[aria-current="step"], .verdict');
    if (played > 0) latest?.scrollIntoView({ block: 'nearest' });
  }, [played, verdict?.status]);
  const play = (how: 'next' | 'all' | 'pause' | 'again') => () => report(call('play', { how }));
  const isOver = played === steps.length;
  return (
    <section class="panel scenario" aria-label={t('Replay')}>
      <header>
        <h2 title={name}>{name}</h2>
        <button class="primary" disabled={isOver} onClick={play('next')}>
          {t('Next')}
        </button>
        <button disabled={isOver} onClick={play('all')}>
          {t('Play all')}
        </button>
        <button disabled={!isPlaying} onClick={play('pause')}>
          {t('Pause')}
        </button>
        <button onClick={play('again')}>{t('Start again')}</button>
      </header>
      <div class="body" ref={body}>
        {finding && (
          <div class="finding">
            <FindingTitle kind={finding.kind} />
            <p>{finding.message}</p>
          </div>
        )}
        <ol class="steps">
          {steps.map(({ words, isClosing, failure }, index) => (
            <li
              key={index}
              aria-current={index === played ? 'step' : undefined}
              data-played={index < played && !failure}
            >
              {words[language()]} {isClosing && <span class="tag">{t('for the check')}</span>}
              {failure && <pre role="alert">{failure}</pre>}
            </li>
          ))}
        </ol>
        {verdict && (
          <VerdictView
            verdict={verdict}
            passed={t(finding ? 'The finding did not recur.' : 'It passes under arkdata replay.')}
            failed={t('It fails under arkdata replay.')}
          />
        )}
      </div>
    </section>
  );
}
