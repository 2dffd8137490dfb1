import type { JSX } from 'preact';
import { useEffect, useReducer, useState } from 'preact/hooks';
import type { EntryRow, Explanation, Failure, Overview, Source } from '../../protocol.js';
import { toFailure } from '../api.js';
import { exact } from '../display-text.js';
import { rich, t } from '../language/language.js';
import { describeReason, type Remedy, remedyFor } from '../reasons.js';
import { useQuery } from '../use-query.js';
import { DeviceName } from './device-name.js';
import { Dialog } from './dialog.js';
import { Icon } from './icon.js';
import { Problem } from './problem.js';
import { ComparedValue } from './value.js';

/** A permission or a transaction changes with no news for the page. */
const LOOK_AGAIN_MS = 1000;

interface Props {
  readonly overview: Overview;
  readonly source: Source;
  readonly row: EntryRow;
  readonly onClose: () => void;
}

/** Why the devices differ on a key. It follows their state, so mending one thing shows the next. */
export function WhyDialog({ overview, source, row, onClose }: Props): JSX.Element {
  const [mending, setMending] = useState<{ isBusy?: true; failure?: Failure }>({});
  const [looks, lookAgain] = useReducer<number, void>((count) => count + 1, 0);
  useEffect(() => {
    const timer = setInterval(() => lookAgain(), LOOK_AGAIN_MS);
    return () => clearInterval(timer);
  }, []);
  const query = useQuery('why', { source: source.id, row: row.id }, `${source.revision} ${looks}`);
  const mend = ({ run }: Remedy): void => {
    setMending({ isBusy: true });
    void run()
      .then(
        () => setMending({}),
        (error: unknown) => setMending({ failure: toFailure(error) }),
      )
      .then(() => lookAgain());
  };
  const { newest, behind = [] } = query.answer ?? {};
  const failure = mending.failure ?? query.failure;
  return (
    <Dialog
      title={rich('Why does {key} differ?', { key: <code>{exact(row.key)}</code> })}
      wide
      onClose={onClose}
    >
      {/* It takes the focus, or a second Enter would press the first remedy. */}
      <div class="why" tabIndex={-1} autofocus>
        {query.answer && behind.length === 0 && <NoneBehind source={source} />}
        {newest && behind.length > 0 && <Newest newest={newest} behind={behind} />}
        {behind.map(({ device, value, difference, reasons }) => (
          <section key={device} aria-label={device}>
            <header>
              <DeviceName name={device} />
              <ComparedValue
                preview={value}
                absent={t('missing')}
                difference={difference}
                side={1}
              />
            </header>
            <ul>
              {reasons.map((reason) => {
                const remedy = remedyFor(reason, source, overview);
                return (
                  <li key={`${reason.cause} ${reason.device}`}>
                    <p>{describeReason(reason)}</p>
                    {remedy && (
                      <button type="button" disabled={mending.isBusy} onClick={() => mend(remedy)}>
                        {remedy.label}
                      </button>
                    )}
                  </li>
                );
              })}
            </ul>
          </section>
        ))}
      </div>
      {failure && <Problem failure={failure} />}
    </Dialog>
  );
}

function Newest({ newest: { writer, value }, behind }: Required<Explanation>): JSX.Element {
  const difference = behind.find((each) => each.difference)?.difference;
  return (
    <section>
      <p class="help">
        {rich('The newest write is by {writer}. It replaces the others once it arrives.', {
          writer: <DeviceName name={writer} />,
        })}
      </p>
      <ComparedValue preview={value} absent={t('deleted')} difference={difference} side={0} />
    </section>
  );
}

function NoneBehind({ source: { module, syncs } }: { source: Source }): JSX.Element {
  if (module === 'preferences') {
    return <p>{t('Preferences never sync. Keep what all devices should see in a KV store.')}</p>;
  }
  if (module === 'kv' && !syncs) return <p>{t('A store with a rootDir never syncs.')}</p>;
  return (
    <p class="agreement">
      <Icon name="check" /> {t('The devices now agree on this key.')}
    </p>
  );
}
