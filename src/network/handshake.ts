// Two processes meet over TLS with the secret as its pre-shared key. Each then names itself and its
// version in the headers of the WebSocket upgrade.
import { createHash, randomBytes } from 'node:crypto';
import type { IncomingHttpHeaders } from 'node:http';
import type { Socket } from 'node:net';
import type { SecureContext, TLSSocket } from 'node:tls';
import * as v from 'valibot';
import { loadTls } from './libraries.js';
import { Id } from './messages.js';
import { malformed, otherVersion } from './refusal.js';

/** Covers everything on a connection, the frames of the sync protocol included. */
export const PROTOCOL_VERSION = 3;

export interface Credentials {
  /** Names this emulator for as long as it runs. */
  readonly station: string;
  readonly secret: string;
}

let context: SecureContext | undefined;

/** TLS 1.2, because there the cipher rules out a certificate in place of the key. */
function secureContext(): SecureContext {
  return (context ??= loadTls().createSecureContext({
    ciphers: 'ECDHE-PSK-CHACHA20-POLY1305',
    minVersion: 'TLSv1.2',
    maxVersion: 'TLSv1.2',
    ca: [],
  }));
}

const keyOf = (secret: string): Buffer => createHash('sha256').update(`arkdata ${secret}`).digest();

export function secureAsListener(socket: Socket, secret: string): TLSSocket {
  const options = {
    isServer: true,
    secureContext: secureContext(),
    pskCallback: () => keyOf(secret),
  };
  return new (loadTls().TLSSocket)(socket, options);
}

export function secureAsDialer(socket: Socket, secret: string): TLSSocket {
  return loadTls().connect({
    socket,
    secureContext: secureContext(),
    pskCallback: () => ({ psk: keyOf(secret), identity: 'arkdata' }),
    // There is no certificate to have a name in.
    checkServerIdentity: () => undefined,
  });
}

export function greetingOf({ station }: Pick<Credentials, 'station'>): Record<string, string> {
  return { 'arkdata-protocol': String(PROTOCOL_VERSION), 'arkdata-station': station };
}

/** The station that `headers` name. Throws a refusal unless it speaks this version. */
export function readGreeting(headers: IncomingHttpHeaders): string {
  const [protocol, station] = [Number(headers['arkdata-protocol']), headers['arkdata-station']];
  if (!Number.isSafeInteger(protocol)) throw malformed('greeting');
  if (protocol !== PROTOCOL_VERSION) {
    const older = protocol < PROTOCOL_VERSION ? 'that' : 'this';
    throw otherVersion(`it speaks protocol version ${protocol}, not ${PROTOCOL_VERSION}`, older);
  }
  if (!v.is(Id, station)) throw malformed('greeting');
  return station;
}

export function randomId(): string {
  return randomBytes(16).toString('hex');
}
