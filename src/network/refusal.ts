import type { HintId } from '../base/hint-id.js';
import { errorCode, errorMessage } from '../base/errors.js';

export type RefusalKind = 'secret' | 'browser' | 'malformed' | 'oversized' | 'version' | 'silent';

/** Why this side ended a connection. The message is a clause about the other side: `it sent…`. */
export class Refusal extends Error {
  constructor(
    readonly kind: RefusalKind,
    message: string,
  ) {
    super(message);
  }
}

/** Tells the developer about the network; `id` is that of a hint. */
export type Report = (id: HintId, message: string) => void;

export function reportRefusal(report: Report, who: string, refusal: Refusal): void {
  report(`peer-refused-${refusal.kind}`, `Refused ${who}: ${refusal.message}.`);
}

/** A violation of the WebSocket protocol as a refusal; any other error as it is. */
export function classify(error: Error): Error {
  const code = String(errorCode(error));
  if (!code.startsWith('WS_ERR_')) return error;
  return /UNSUPPORTED_(MESSAGE|DATA_PAYLOAD)_LENGTH/.test(code)
    ? new Refusal('oversized', 'it sent a frame above the size limit')
    : new Refusal('malformed', `it sent a malformed frame (${errorMessage(error)})`);
}

export function malformed(what: string): Refusal {
  return new Refusal('malformed', `it sent a malformed ${what}`);
}
