import type { HintId } from '../base/hint-id.js';
import { errorCode, errorMessage } from '../base/errors.js';

export type RefusalKind = 'secret' | 'malformed' | 'oversized' | 'version' | 'silent';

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

/** A violation of TLS or of the WebSocket protocol as a refusal; any other error as it is. */
export function classify(error: Error): Error {
  const code = String(errorCode(error));
  // During a write, OpenSSL's reason comes only as text.
  const reason = code === 'EPROTO' || code.startsWith('ERR_SSL_') ? `${code} ${error.message}` : '';
  if (/bad.record.mac/i.test(reason)) {
    return new Refusal('secret', 'it does not know the secret. Give both sides the same token');
  }
  if (/http.request|wrong.version.number|packet.length.too.long/i.test(reason)) {
    return otherVersion(
      'it does not encrypt, so it is a browser, another program or a release before 0.2',
      'that',
    );
  }
  if (reason) return malformed(`TLS message (${code})`);
  if (!code.startsWith('WS_ERR_')) return error;
  return /UNSUPPORTED_(MESSAGE|DATA_PAYLOAD)_LENGTH/.test(code)
    ? new Refusal('oversized', 'it sent a frame above the size limit')
    : new Refusal('malformed', `it sent a malformed frame (${errorMessage(error)})`);
}

export function otherVersion(problem: string, olderSide: 'this' | 'that'): Refusal {
  const remedy = `Upgrade arkdata-emulator on ${olderSide} side; data folders carry over`;
  return new Refusal('version', `${problem}. ${remedy}`);
}

export function malformed(what: string): Refusal {
  return new Refusal('malformed', `it sent a malformed ${what}`);
}
