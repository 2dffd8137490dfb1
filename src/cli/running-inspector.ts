// How one command finds the inspector that another runs on the same data folder.
import { once } from 'node:events';
import type { IncomingMessage } from 'node:http';
import { join } from 'node:path';
import { leaveClaim, liveClaims } from '../base/claims.js';
import { errorMessage } from '../base/errors.js';
import type { Failure, Method, RequestOf } from '../inspector/protocol.js';
import { keptAddress } from '../inspector/server/kept-address.js';

/** Holds a claim for each port. A port that was only kept may be another program's by now. */
const FOLDER = 'inspectors';
const NOT_HERE = 404;

export function offerInspector(dataDir: string, url: string): void {
  leaveClaim(join(dataDir, FOLDER), new URL(url).port);
}

/** Gives the lines of the answer, or undefined if no inspector runs. */
export async function askInspector<M extends Method>(
  dataDir: string,
  method: M,
  body: RequestOf<M>,
): Promise<AsyncIterable<string> | undefined> {
  const { request } = await import('node:http');
  const { createInterface } = await import('node:readline');
  const { json } = await import('node:stream/consumers');
  const path = `/api/${method}?token=${keptAddress(dataDir).token}`;
  const headers = { 'content-type': 'application/json' };
  const refusals: string[] = [];
  for (const { label: port } of liveClaims(join(dataDir, FOLDER))) {
    const asking = request({
      host: '127.0.0.1',
      port,
      path,
      method: 'POST',
      headers,
      agent: false,
    });
    const [response] = (await once(asking.end(JSON.stringify(body)), 'response').catch(
      (cause: unknown) => {
        throw new Error(`The running app did not answer: ${errorMessage(cause)}`, { cause });
      },
    )) as [IncomingMessage];
    // The iterator is made at once, as a line that comes before it would be lost.
    if (response.statusCode === 200)
      return createInterface({ input: response })[Symbol.asyncIterator]();
    refusals.push(((await json(response)) as Failure).message);
    if (response.statusCode !== NOT_HERE) break;
  }
  if (refusals.length > 0) throw new Error(refusals.join(' '));
  return undefined;
}
