// A frame is three 32-bit numbers (call id, message length, records length), the message as JSON,
// then its page's records and withdrawn rows, or its payload, if it has any, as they are.
import * as v from 'valibot';
import { MESSAGE, type Message } from './messages.js';

const HEADER_BYTES = 12;
const NO_BYTES = new Uint8Array(0);

export interface Frame {
  /** A reply has the id of its request. */
  readonly id: number;
  readonly message: Message;
}

export class MalformedFrameError extends Error {}

export function encodeFrame({ id, message }: Frame): Uint8Array {
  const page = 'page' in message ? message.page : undefined;
  const payload = 'payload' in message ? message.payload : NO_BYTES;
  const json = JSON.stringify(
    page
      ? { ...message, page: { writers: page.writers, sender: page.sender } }
      : payload === NO_BYTES
        ? message
        : { ...message, payload: undefined },
  );
  const { records = payload, withdrawn = NO_BYTES } = page ?? {};
  const recordsAt = HEADER_BYTES + Buffer.byteLength(json);
  const bytes = Buffer.allocUnsafe(recordsAt + records.length + withdrawn.length);
  bytes.writeUInt32BE(id, 0);
  bytes.writeUInt32BE(recordsAt - HEADER_BYTES, 4);
  bytes.writeUInt32BE(records.length, 8);
  bytes.write(json, HEADER_BYTES);
  bytes.set(records, recordsAt);
  bytes.set(withdrawn, recordsAt + records.length);
  return bytes;
}

/** Reads the frames of one link. */
export class FrameDecoder {
  /** One push after another has the same message, and so have their replies. */
  #last: { readonly json: string; readonly message: Message } | undefined;

  /** Throws nothing but `MalformedFrameError`, whatever the input. */
  decode(frame: Uint8Array): Frame {
    if (frame.length < HEADER_BYTES) throw new MalformedFrameError('it is shorter than its header');
    const bytes = Buffer.from(frame.buffer, frame.byteOffset, frame.length);
    const recordsAt = HEADER_BYTES + bytes.readUInt32BE(4);
    const withdrawnAt = recordsAt + bytes.readUInt32BE(8);
    if (withdrawnAt > bytes.length) {
      throw new MalformedFrameError('its lengths do not match its size');
    }
    const json = bytes.toString('utf8', HEADER_BYTES, recordsAt);
    if (json !== this.#last?.json) this.#last = { json, message: parsed(json) };
    const { message } = this.#last;
    const id = bytes.readUInt32BE(0);
    if (!('page' in message || 'payload' in message)) return { id, message };
    const records = bytes.subarray(recordsAt, withdrawnAt);
    if ('payload' in message) return { id, message: { ...message, payload: records } };
    const { writers, sender } = message.page;
    const page = { writers, sender, records, withdrawn: bytes.subarray(withdrawnAt) };
    return { id, message: { ...message, page } };
  }
}

function parsed(json: string): Message {
  let message: unknown;
  try {
    message = JSON.parse(json);
  } catch {
    throw new MalformedFrameError('its message is not JSON');
  }
  const { success, output } = v.safeParse(MESSAGE, message, { abortEarly: true });
  if (!success) throw new MalformedFrameError('its message is not one of the protocol');
  return output;
}
