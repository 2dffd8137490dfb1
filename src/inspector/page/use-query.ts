import { useEffect, useRef, useState } from 'preact/hooks';
import type { AnswerOf, Failure, Method, RequestOf } from '../protocol.js';
import { call, CallError, pause, toFailure } from './api.js';

export interface Query<M extends Method> {
  /** The latest answer, which may be to an earlier request. */
  readonly answer?: AnswerOf<M>;
  readonly failure?: Failure;
  /** Whether the present request has had no reply yet. */
  readonly loading: boolean;
}

/** After a slow answer the page rests this many times as long, which leaves the devices their time. */
const REST_FACTOR = 3;
const LONGEST_REST_MS = 5000;
const RETRY_MS = 1000;

/** Asks again whenever `revision` changes, but never while an answer is under way. */
export function useQuery<M extends Method>(
  method: M,
  request: RequestOf<M>,
  revision: string,
): Query<M> {
  const asked = JSON.stringify(request);
  const [reply, setReply] = useState<{ asked?: string; answer?: AnswerOf<M>; failure?: Failure }>(
    {},
  );
  const latest = useRef({ revision, wake: (): void => undefined });

  useEffect(() => {
    latest.current.revision = revision;
    latest.current.wake();
  }, [revision]);

  useEffect(() => {
    const controller = new AbortController();
    const { signal } = controller;
    const keepCurrent = async (): Promise<void> => {
      while (!signal.aborted) {
        const seen = latest.current.revision;
        const start = performance.now();
        try {
          const answer = await call(method, request, signal);
          if (!signal.aborted) setReply({ asked, answer });
        } catch (error) {
          if (error instanceof CallError && error.status === 0) {
            await pause(RETRY_MS);
            continue;
          }
          if (!signal.aborted) setReply({ asked, failure: toFailure(error) });
        }
        await pause(Math.min((performance.now() - start) * REST_FACTOR, LONGEST_REST_MS));
        if (seen !== latest.current.revision || signal.aborted) continue;
        await new Promise<void>((resolve) => (latest.current.wake = resolve));
      }
    };
    void keepCurrent();
    return () => controller.abort();
  }, [method, asked]);

  return { answer: reply.answer, failure: reply.failure, loading: reply.asked !== asked };
}
