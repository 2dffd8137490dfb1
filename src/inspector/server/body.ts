import type { IncomingMessage } from 'node:http';
import { isRecord } from '../../base/guards.js';
import { Refusal } from '../refused-request.js';
import { Fields } from './request-fields.js';

export async function readFields(request: IncomingMessage, maxBytes: number): Promise<Fields> {
  checkJsonType(request);
  const chunks: Buffer[] = [];
  let size = 0;
  // The excess is read and dropped: a browser shows no answer that comes before it has sent all.
  for await (const chunk of request as AsyncIterable<Buffer>) {
    size += chunk.length;
    if (size <= maxBytes) chunks.push(chunk);
  }
  if (size > maxBytes) {
    throw new Refusal(413, `The request takes ${size} bytes, and the limit is ${maxBytes}.`);
  }
  const body = parse(Buffer.concat(chunks).toString());
  if (isRecord(body)) return new Fields(body);
  throw new Refusal(400, 'The body must be an object in JSON.');
}

export function checkJsonType(request: IncomingMessage): void {
  if (!/^application\/json\b/.test(request.headers['content-type'] ?? '')) {
    throw new Refusal(415, 'The body must have the type application/json.');
  }
}

function parse(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    return undefined;
  }
}
