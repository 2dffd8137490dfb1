import type { JSX } from 'preact';
import { useEffect, useId, useRef, useState } from 'preact/hooks';
import type { RecordingState } from '../../scenario-protocol.js';
import { call } from '../api.js';
import { Choice } from '../components/choice.js';
import { Dialog } from '../components/dialog.js';
import { Icon } from '../components/icon.js';
import { useReport } from '../components/notices.js';
import { language, t } from '../language/language.js';
import { useScreens } from '../screen/screen-feed.js';
import { useQuery } from '../use-query.js';
import { VerdictView } from './findings.js';

const DOWNLOAD_MS = 60_000;
const FILES = { scenario: 'recording.json', test: 'recording.test.mjs' };

export function RecordDialog({ onClose }: { onClose: () => void }): JSX.Element {
  const report = useReport();
  const [clears, setClears] = useState(true);
  const run = async (): Promise<void> => {
    if (clears) {
      const cleared = await call('clear', {});
      report(Promise.resolve({ success: t('All data was cleared.'), ...cleared }));
    }
    await call('record', { how: 'start' });
  };
  return (
    <Dialog
      title={t('Record a scenario')}
      submit={{ label: t(clears ? 'Clear data and record' : 'Start recording'), run }}
      onClose={onClose}
    >
      <p>
        {t(
          'The apps start again. What you then do on the screens and to the network becomes steps. A replay begins on empty devices.',
        )}
      </p>
      <label>
        <input type="checkbox" checked={clears} onChange={() => setClears(!clears)} />{' '}
        {t('Clear all data first')}
      </label>
    </Dialog>
  );
}

export function RecordingView({ recording }: { recording: RecordingState }): JSX.Element {
  const { isOn, steps, hasGaps, verdict } = recording;
  const report = useReport();
  const [isExpecting, setExpecting] = useState(false);
  const body = useRef<HTMLDivElement>(null);
  useEffect(
    () => body.current?.scrollTo(0, body.current.scrollHeight),
    [isOn && steps.length, verdict?.status],
  );
  return (
    <>
      <div class="body" ref={body}>
        {steps.length === 0 && (
          <small>{t('No steps yet. Use a screen, or a network control.')}</small>
        )}
        <ol class="steps">
          {steps.map((words, index) => (
            <li key={index}>
              <div class="removable">
                {words[language()]}
                <button
                  class="quiet"
                  aria-label={t('Remove step {number}', { number: index + 1 })}
                  onClick={() => report(call('dropStep', { index }))}
                >
                  <Icon name="close" />
                </button>
              </div>
            </li>
          ))}
        </ol>
        {hasGaps && (
          <p class="finding">
            {t('Edits of the data and of the devices have no step, so a replay will lack them.')}
          </p>
        )}
        {verdict && (
          <VerdictView
            verdict={verdict}
            passed={t('It passes under arkdata replay.')}
            failed={t('It fails under arkdata replay.')}
          />
        )}
      </div>
      <div class="buttons">
        {isOn ? (
          <>
            <button onClick={() => setExpecting(true)}>{t('Expect…')}</button>
            <button class="primary" onClick={() => report(call('record', { how: 'stop' }))}>
              {t('Stop recording')}
            </button>
          </>
        ) : (
          <>
            <button onClick={() => report(save('scenario'))}>{t('Save scenario')}</button>
            <button onClick={() => report(save('test'))}>{t('Save as test')}</button>
            <button class="danger" onClick={() => report(call('record', { how: 'discard' }))}>
              {t('Discard')}
            </button>
          </>
        )}
      </div>
      {isExpecting && <ExpectDialog onClose={() => setExpecting(false)} />}
    </>
  );
}

function ExpectDialog({ onClose }: { onClose: () => void }): JSX.Element {
  const devices = useScreens((screens) => [...screens.keys()].join('\n')).split('\n');
  const [device, setDevice] = useState(devices[0] ?? '');
  const [text, setText] = useState('');
  const [absent, setAbsent] = useState(false);
  const { answer: texts = [] } = useQuery('texts', { device }, '');
  const list = useId();
  const run = (): Promise<void> => call('expect', { device, text, absent });
  return (
    <Dialog title={t('Expect a text')} submit={{ label: t('Add the step'), run }} onClose={onClose}>
      <Choice label={t('On which device')} options={devices} value={device} onChange={setDevice} />
      <label class="field">
        {t('Text on the screen')}
        <input
          required
          list={list}
          value={text}
          onInput={(event) => setText(event.currentTarget.value)}
        />
        <datalist id={list}>
          {texts.map((shown) => (
            <option key={shown} value={shown} />
          ))}
        </datalist>
      </label>
      <label>
        <input type="checkbox" checked={absent} onChange={() => setAbsent(!absent)} />{' '}
        {t('It must not show')}
      </label>
    </Dialog>
  );
}

async function save(form: keyof typeof FILES): Promise<string> {
  const href = URL.createObjectURL(new Blob([await call('recorded', { form })]));
  Object.assign(document.createElement('a'), { href, download: FILES[form] }).click();
  setTimeout(() => URL.revokeObjectURL(href), DOWNLOAD_MS);
  const command = `${form === 'test' ? 'node --test' : 'npx arkdata replay'} ${FILES[form]}`;
  return t('Put the file in your project, and run {command}', { command });
}
