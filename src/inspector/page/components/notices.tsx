import { type ComponentChildren, createContext, type JSX } from 'preact';
import { useContext, useEffect, useState } from 'preact/hooks';
import type { Failure } from '../../protocol.js';
import { toFailure } from '../api.js';
import { Icon } from './icon.js';
import { Problem } from './problem.js';

const SUCCESS_MS = 4000;

type Notice =
  { readonly pending: string } | { readonly success: string } | { readonly failure: Failure };

const Notify = createContext<(notice: Notice | undefined) => void>(() => undefined);

/** Shows how the latest action ended. A failure stays until it is dismissed. */
export function Notices({ children }: { children: ComponentChildren }): JSX.Element {
  const [notice, setNotice] = useState<Notice>();
  useEffect(() => {
    if (!notice || !('success' in notice)) return;
    const timer = setTimeout(() => setNotice(undefined), SUCCESS_MS);
    return () => clearTimeout(timer);
  }, [notice]);
  return (
    <Notify.Provider value={setNotice}>
      {children}
      <div class="notices" role="status">
        {notice && (
          <div class="notice">
            {'pending' in notice && <p class="success">{notice.pending}</p>}
            {'success' in notice && (
              <p class="success">
                <Icon name="check" /> {notice.success}
              </p>
            )}
            {'failure' in notice && <Problem failure={notice.failure} />}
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
export function useReport(): (work: Promise<string | void>, pending?: string) => void {
  const notify = useContext(Notify);
  return (work, pending) => {
    if (pending) notify({ pending });
    work.then(
      (success) => notify(success ? { success } : undefined),
      (error: unknown) => notify({ failure: toFailure(error) }),
    );
  };
}
