import type { AnswerOf, Failure, Method, RequestOf } from '../protocol.js';
import { t } from './language/language.js';

/** A call that failed. The status is 0 if the server could not be reached. */
export class CallError extends Error implements Failure {
  readonly hint: string | undefined;

  constructor(
    readonly status: number,
    { message, hint }: Failure,
  ) {
    super(message);
    this.hint = hint;
  }
}

export async function call<M extends Method>(
  method: M,
  request: RequestOf<M>,
  signal?: AbortSignal,
): Promise<AnswerOf<M>> {
  let response: Response;
  let body: unknown;
  try {
    // The page's own query holds the token.
    response = await fetch(`api/${method}${location.search}`, {
      method: 'POST',
      headers: { 'content-type': 'application/json' },
      body: JSON.stringify(request),
      signal,
    });
    body = await response.json();
  } catch {
    throw new CallError(0, {
      message: t('The emulator does not answer.'),
      hint: t('Check that its process is still running.'),
    });
  }
  if (!response.ok) throw new CallError(response.status, body as Failure);
  return body as AnswerOf<M>;
}

export function toFailure(error: unknown): Failure {
  return error instanceof Error ? error : { message: String(error) };
}

export function pause(ms: number): Promise<void> {
  return new Promise((resolve) => setTimeout(resolve, ms));
}

/** A browser allows a server six connections, so tabs in the background give theirs up. */
export function inSight(): Promise<unknown> {
  if (!document.hidden) return Promise.resolve();
  return new Promise((resolve) =>
    document.addEventListener('visibilitychange', resolve, { once: true }),
  );
}
