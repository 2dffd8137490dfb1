import type { IncomingMessage } from 'node:http';
import { Refusal } from '../refused-request.js';

export async function readBody(request: IncomingMessage, maxBytes: number): Promise<unknown> {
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
  try {
    return JSON.parse(Buffer.concat(chunks).toString());
  } catch {
    throw new Refusal(400, 'The body must be an object in JSON.');
  }
}

export function checkJsonType(request: IncomingMessage): void {
  if (!/^application\/json\b/.test(request.headers['content-type'] ?? '')) {
    throw new Refusal(415, 'The body must have the type application/json.');
  }
}
