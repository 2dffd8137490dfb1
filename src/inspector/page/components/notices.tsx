import { type ComponentChildren, createContext, type JSX } from 'preact';
import { useContext, useEffect, useState } from 'preact/hooks';
import type { Failure } from '../../protocol.js';
import { toFailure } from '../api.js';
import { Icon } from './icon.js';
import { Problem } from './problem.js';

const SUCCESS_MS = 4000;

type Notice = { readonly success: string } | { readonly failure: Failure };

const Notify = createContext<(notice: Notice | undefined) => void>(() => undefined);

/** Shows how the latest action ended. A failure stays until it is dismissed. */
export function Notices({ children }: { children: ComponentChildren }): JSX.Element {
  const [notice, setNotice] = useState<Notice>();
  useEffect(() => {
    if (!notice || 'failure' in notice) return;
    const timer = setTimeout(() => setNotice(undefined), SUCCESS_MS);
    return () => clearTimeout(timer);
  }, [notice]);
  return (
    <Notify.Provider value={setNotice}>
      {children}
      <div class="notices" role="status">
        {notice && (
          <div class="notice">
            {'failure' in notice ? (
              <Problem failure={notice.failure} />
            ) : (
              <p class="success">
                <Icon name="check" /> {notice.success}
              </p>
            )}
            <button class="quiet" aria-label="Dismiss" onClick={() => setNotice(undefined)}>
              <Icon name="close" />
            </button>
          </div>
        )}
      </div>
    </Notify.Provider>
  );
}

/** Gives a function that reports the failure of `work`, or the sentence that it resolves to. */
export function useReport(): (work: Promise<string | void>) => void {
  const notify = useContext(Notify);
  return (work) =>
    void work.then(
      (success) => notify(success ? { success } : undefined),
      (error: unknown) => notify({ failure: toFailure(error) }),
    );
}
