import { createRequire } from 'node:module';
import { MAX_FRAME_BYTES } from './link.js';

// Loaded at the first connection, so that a program with one device does not pay for them.
const require = createRequire(import.meta.url);

export const loadWs = (): typeof import('ws') => require('ws') as typeof import('ws');

export const loadHttp = (): typeof import('node:http') =>
  require('node:http') as typeof import('node:http');

export const loadTls = (): typeof import('node:tls') =>
  require('node:tls') as typeof import('node:tls');

/** Each frame of a link travels behind the number of its channel. */
export const CHANNEL_BYTES = 4;

export const SOCKET_OPTIONS = {
  perMessageDeflate: false,
  maxPayload: CHANNEL_BYTES + MAX_FRAME_BYTES,
} as const;
