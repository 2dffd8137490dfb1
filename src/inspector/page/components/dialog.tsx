import type { ComponentChildren, JSX } from 'preact';
import { useId, useLayoutEffect, useRef, useState } from 'preact/hooks';
import type { Failure } from '../../protocol.js';
import { Declined, toFailure } from '../api.js';
import { t } from '../language/language.js';
import { Problem } from './problem.js';

export interface Action {
  readonly label: string;
  /** The dialog closes if this succeeds, and shows the failure if not. */
  readonly run: () => Promise<unknown>;
}

interface Props {
  readonly title: ComponentChildren;
  readonly children: ComponentChildren;
  /** Without it, the dialog only shows something. */
  readonly submit?: Action;
  readonly danger?: Action;
  readonly closeLabel?: string;
  readonly wide?: boolean;
  readonly onClose: () => void;
}

/** A modal form. The browser's own dialog keeps the focus inside, and gives it back afterwards. */
export function Dialog(props: Props): JSX.Element {
  const { title, children, submit, danger, closeLabel, wide, onClose } = props;
  const dialog = useRef<HTMLDialogElement>(null);
  const titleId = useId();
  const [busy, setBusy] = useState(false);
  const [failure, setFailure] = useState<Failure>();
  useLayoutEffect(() => dialog.current?.showModal(), []);

  const close = (): void => dialog.current?.close();
  const perform = (action: Action | undefined): void => {
    if (!action || busy) return;
    setBusy(true);
    action.run().then(close, (error: unknown) => {
      setBusy(false);
      setFailure(error instanceof Declined ? undefined : toFailure(error));
    });
  };
  return (
    <dialog ref={dialog} data-wide={wide} aria-labelledby={titleId} onClose={onClose}>
      <form
        aria-busy={busy}
        onSubmit={(event) => {
          event.preventDefault();
          perform(submit);
        }}
        onKeyDown={(event) => {
          if (event.key !== 'Enter' || !(event.ctrlKey || event.metaKey)) return;
          event.preventDefault();
          event.currentTarget.requestSubmit();
        }}
      >
        <h2 id={titleId}>{title}</h2>
        {children}
        {failure && <Problem failure={failure} />}
        <footer>
          {danger && (
            <button type="button" class="danger" onClick={() => perform(danger)}>
              {danger.label}
            </button>
          )}
          <button type="button" onClick={close}>
            {closeLabel ?? t(submit ? 'Cancel' : 'Close')}
          </button>
          {submit && <button class="primary">{submit.label}</button>}
        </footer>
      </form>
    </dialog>
  );
}
