import { type ComponentChildren, createContext, type JSX } from 'preact';
import { useContext, useEffect, useState } from 'preact/hooks';
import type { Failure, Undoable } from '../../protocol.js';
import { Declined, toFailure } from '../api.js';
import { t } from '../language/language.js';
import { Icon } from './icon.js';
import { Problem } from './problem.js';
import { callAsking, Questions } from './question.js';

const SUCCESS_MS = 4000;
/** What is longer cannot be read in that time. */
const SHORT_LENGTH = 50;

/** With `undo`, it can be taken back. */
type Success = { readonly success: string } & Partial<Undoable>;

type Notice = { readonly pending: string } | Success | { readonly failure: Failure };

const Notify = createContext<(notice: Notice | undefined) => void>(() => undefined);

/** Shows how the latest action ended. Only a short success that cannot be undone goes by itself. */
export function Notices({ children }: { children: ComponentChildren }): JSX.Element {
  const [notice, setNotice] = useState<Notice>();
  useEffect(() => {
    if (!notice || !('success' in notice) || notice.undo) return;
    if (notice.success.length > SHORT_LENGTH) return;
    const timer = setTimeout(() => setNotice(undefined), SUCCESS_MS);
    return () => clearTimeout(timer);
  }, [notice]);
  return (
    <Notify.Provider value={setNotice}>
      {children}
      <Questions />
      <div class="notices" role="status">
        {notice && (
          <div class="notice">
            {'pending' in notice && <p class="success">{notice.pending}</p>}
            {'success' in notice && (
              <p class="success lines">
                <Icon name="check" /> {notice.success}
              </p>
            )}
            {'success' in notice && notice.undo && <UndoButton undo={notice.undo} />}
            {'failure' in notice && <Problem failure={notice.failure} />}
            <button class="quiet" aria-label={t('Dismiss')} onClick={() => setNotice(undefined)}>
              <Icon name="close" />
            </button>
          </div>
        )}
      </div>
    </Notify.Provider>
  );
}

function UndoButton({ undo }: Undoable): JSX.Element {
  const report = useReport();
  return <button onClick={() => report(callAsking('undo', { undo }))}>{t('Undo')}</button>;
}

/** Gives a function that reports the failure of `work`, or the sentence that it resolves to. */
export function useReport(): (work: Promise<Success | string | void>, pending?: string) => void {
  const notify = useContext(Notify);
  return (work, pending) => {
    if (pending) notify({ pending });
    work.then(
      (end) => notify(end ? (typeof end === 'string' ? { success: end } : end) : undefined),
      (error: unknown) =>
        notify(error instanceof Declined ? undefined : { failure: toFailure(error) }),
    );
  };
}
