import { timingSafeEqual } from 'node:crypto';
import type { IncomingMessage } from 'node:http';
import { Refusal } from '../refused-request.js';

/** Any port will do, so that the page also works through a forwarded one. */
const LOOPBACK_HOST = /^(127\.0\.0\.1|localhost|\[::1\])(:\d{1,5})?$/i;

const POLICY = [
  "default-src 'none'",
  "script-src 'self'",
  "style-src 'self'",
  "img-src 'self' data:",
  "connect-src 'self'",
  "base-uri 'none'",
  "form-action 'none'",
  "frame-ancestors 'none'",
];

export const SAFETY_HEADERS = {
  'cache-control': 'no-store',
  'content-security-policy': POLICY.join('; '),
  'cross-origin-opener-policy': 'same-origin',
  'cross-origin-resource-policy': 'same-origin',
  'referrer-policy': 'same-origin',
  'x-content-type-options': 'nosniff',
};

/** An app's SVG may hold a script, which must not run even if the image is opened by itself. */
export const IMAGE_HEADERS = {
  'cache-control': 'private, max-age=3600',
  'content-security-policy':
    "default-src 'none'; style-src 'unsafe-inline'; img-src data:; sandbox",
};

/** Returns the path of a request from the inspector's own page, and throws for any other. */
export function admit({ headers, url = '' }: IncomingMessage, token: string): string {
  const { host = '', origin } = headers;
  // A site whose name resolves to loopback still sends its own name.
  if (!LOOPBACK_HOST.test(host)) {
    throw new Refusal(403, 'The inspector answers only as 127.0.0.1 or localhost.');
  }
  if (origin !== undefined && origin !== `http://${host}`) {
    throw new Refusal(403, 'The inspector answers only its own page.');
  }
  const [path = '', query] = url.split('?');
  const given = Buffer.from(new URLSearchParams(query).get('token') ?? '');
  if (given.length !== token.length || !timingSafeEqual(given, Buffer.from(token))) {
    throw new Refusal(
      401,
      "This address lacks the inspector's token, or has that of an earlier run.",
      'Open the whole address that the inspector printed when it started.',
    );
  }
  return path;
}
