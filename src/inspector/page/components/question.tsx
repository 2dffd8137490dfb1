import type { JSX } from 'preact';
import { useRef, useState } from 'preact/hooks';
import type { AnswerOf, RequestOf } from '../../protocol.js';
import { call, CallError, Declined } from '../api.js';
import { t, told } from '../language/language.js';
import { Dialog } from './dialog.js';

interface Asked {
  readonly question: CallError;
  readonly answer: (isConfirmed: boolean) => void;
}

let show: ((asked: Asked) => void) | undefined;

/** Like `call`, for one that may lose something. Rejects with `Declined` if the user says no. */
export async function callAsking<M extends 'put' | 'undo' | 'export'>(
  method: M,
  request: RequestOf<M>,
): Promise<AnswerOf<M>> {
  try {
    return await call(method, request);
  } catch (error) {
    if (!(error instanceof CallError) || !error.confirm) throw error;
    const isConfirmed = await new Promise((answer) => show?.({ question: error, answer }));
    if (!isConfirmed) throw new Declined();
    return call(method, { ...request, confirmed: true });
  }
}

/** Where the questions of `callAsking` appear. The page has one. */
export function Questions(): JSX.Element | null {
  const [asked, setAsked] = useState<Asked>();
  const isConfirmed = useRef(false);
  show = (next) => {
    isConfirmed.current = false;
    setAsked(next);
  };
  if (!asked) return null;
  const { question, answer } = asked;
  return (
    <Dialog
      title={told(question.message)}
      danger={{
        label: told(question.confirm ?? ''),
        run: () => Promise.resolve((isConfirmed.current = true)),
      }}
      closeLabel={t('Cancel')}
      onClose={() => {
        setAsked(undefined);
        answer(isConfirmed.current);
      }}
    >
      {/* It takes the focus, or a second Enter would confirm. */}
      <p class="lines" tabIndex={-1} autofocus>
        {told(question.hint ?? '')}
      </p>
    </Dialog>
  );
}
