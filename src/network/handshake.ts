import { createHmac, randomBytes, timingSafeEqual } from 'node:crypto';
import type { Socket } from 'node:net';
import type { WebSocket } from 'ws';
import { toError } from '../base/errors.js';
import { quote } from '../base/text.js';
import { Greeting, Opening, readMessage } from './messages.js';
import { classify, malformed, Refusal } from './refusal.js';

/** Covers everything on a connection, the frames of the sync protocol included. */
export const PROTOCOL_VERSION = 2;

/** How much a peer may send between the WebSocket upgrade and its proof. */
const MAX_HANDSHAKE_BYTES = 1024;

export interface Credentials {
  /** Names this emulator for as long as it runs. */
  readonly station: string;
  readonly secret: string;
}

export interface Handshake extends Credentials {
  readonly ws: WebSocket;
  readonly socket: Socket;
  /** Called in the turn of the last message, so that the caller misses none that follows. */
  succeed(peerStation: string): void;
  fail(error: Error): void;
}

interface Party {
  readonly station: string;
  readonly nonce: string;
}

/** The listening side. It proves the secret last, so a stranger learns nothing to guess from. */
export function challenge(handshake: Handshake): void {
  const own = greetingOf(handshake);
  converse(handshake, (message) => {
    const theirs = readMessage(Greeting, message);
    checkProof(message, proof(handshake.secret, 'dialer', own, theirs));
    send(handshake, { proof: proof(handshake.secret, 'listener', own, theirs) });
    return theirs.station;
  });
  send(handshake, { protocol: PROTOCOL_VERSION, ...own });
}

/** The dialling side. `vet` throws if the station that answered is not the one to talk to. */
export function respond(handshake: Handshake, vet: (station: string) => void): void {
  const own = greetingOf(handshake);
  let theirs: Party | undefined;
  converse(handshake, (message) => {
    if (theirs) {
      checkProof(message, proof(handshake.secret, 'listener', theirs, own));
      return theirs.station;
    }
    theirs = readMessage(Greeting, message);
    vet(theirs.station);
    const ownProof = proof(handshake.secret, 'dialer', theirs, own);
    send(handshake, { protocol: PROTOCOL_VERSION, ...own, proof: ownProof });
    return undefined;
  });
}

export function randomId(): string {
  return randomBytes(16).toString('hex');
}

/** Feeds messages to `step` until it returns the peer's station or something goes wrong. */
function converse(handshake: Handshake, step: (message: Buffer) => string | undefined): void {
  const { ws, socket } = handshake;
  let received = 0;
  let over = false;
  const finish = (): void => {
    over = true;
    ws.off('message', onMessage).off('close', onClose);
    socket.off('data', onData);
  };
  const fail = (error: Error): void => {
    if (over) return;
    finish();
    if (error instanceof Refusal) {
      ws.send(JSON.stringify({ protocol: PROTOCOL_VERSION, refused: error.message }), () =>
        ws.terminate(),
      );
    } else ws.terminate();
    handshake.fail(error);
  };
  const tooLarge = (): Refusal =>
    new Refusal('oversized', `it sent over ${MAX_HANDSHAKE_BYTES} bytes before proving the secret`);
  const onMessage = (data: Buffer, isBinary: boolean): void => {
    let station: string | undefined;
    try {
      if (data.length > MAX_HANDSHAKE_BYTES) throw tooLarge();
      if (isBinary) throw malformed('greeting');
      const { protocol = PROTOCOL_VERSION, refused } = readMessage(Opening, data);
      // Also in a refusal: whoever reads a greeting first refuses it, and both users need to hear why.
      if (protocol !== PROTOCOL_VERSION) throw otherVersion(protocol);
      if (refused !== undefined) {
        throw new Error(`it turned this process away, saying ${quote(refused, 200)}`);
      }
      station = step(data);
    } catch (error) {
      return fail(toError(error));
    }
    if (station === undefined) return;
    finish();
    handshake.succeed(station);
  };
  // The limit of `ws` is fixed per socket, so an unfinished frame is measured here.
  const onData = (chunk: Buffer): void => {
    received += chunk.length;
    if (received > MAX_HANDSHAKE_BYTES) fail(tooLarge());
  };
  const onClose = (): void => fail(new Error('it hung up during the handshake'));
  ws.on('message', onMessage).on('close', onClose);
  ws.on('error', (error) => fail(classify(error)));
  socket.on('data', onData);
}

function send({ ws }: Handshake, message: object): void {
  ws.send(JSON.stringify(message));
}

function greetingOf({ station }: Credentials): Party {
  return { station, nonce: randomId() };
}

function otherVersion(protocol: number): Refusal {
  return new Refusal(
    'version',
    `it speaks protocol version ${protocol}, not ${PROTOCOL_VERSION}. ` +
      `Upgrade arkdata-emulator on ${protocol < PROTOCOL_VERSION ? 'that' : 'this'} side; data folders carry over`,
  );
}

/** The role is signed too, so that one side's proof is of no use as the other's. */
function proof(secret: string, role: string, listener: Party, dialer: Party): string {
  const signed = [role, listener.station, listener.nonce, dialer.station, dialer.nonce];
  return createHmac('sha256', secret)
    .update(`arkdata ${PROTOCOL_VERSION} ${signed.join(' ')}`)
    .digest('hex');
}

function checkProof(message: Buffer, expected: string): void {
  const given = Buffer.from(readMessage(Opening, message).proof ?? '');
  if (given.length !== expected.length || !timingSafeEqual(given, Buffer.from(expected))) {
    throw new Refusal('secret', 'it does not know the secret. Give both sides the same token');
  }
}
