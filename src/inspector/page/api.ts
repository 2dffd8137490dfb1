import type { AnswerOf, Failure, Method, RequestOf, Uploads } from '../protocol.js';
import { t } from './language/language.js';

/** A call that failed. The status is 0 if the server could not be reached. */
export class CallError extends Error implements Failure {
  readonly hint: string | undefined;
  readonly confirm: string | undefined;

  constructor(
    readonly status: number,
    { message, hint, confirm }: Failure,
  ) {
    super(message);
    this.hint = hint;
    this.confirm = confirm;
  }
}

/** The user has answered a question with no, which is no failure to show. */
export class Declined extends Error {}

// The page's own query holds the token.
export function call<M extends Method>(
  method: M,
  request: RequestOf<M>,
  signal?: AbortSignal,
): Promise<AnswerOf<M>> {
  return post(`api/${method}${location.search}`, JSON.stringify(request), signal);
}

export function upload<M extends keyof Uploads>(
  method: M,
  request: Parameters<Uploads[M]>[0],
  file: File,
): Promise<ReturnType<Uploads[M]>> {
  const query = new URLSearchParams(location.search);
  for (const [name, value] of Object.entries({ ...request, name: file.name }))
    query.set(name, String(value));
  return post(`api/${method}?${query.toString()}`, file);
}

async function post<T>(url: string, content: BodyInit, signal?: AbortSignal): Promise<T> {
  let response: Response;
  let body: unknown;
  try {
    response = await fetch(url, {
      method: 'POST',
      headers: { 'content-type': 'application/json' },
      body: content,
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
  return body as T;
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
