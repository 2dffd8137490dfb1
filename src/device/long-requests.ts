// Requests of any length, for the services whose data no frame size may hold back.
import * as v from 'valibot';
import { askPeer } from './ask-peer.js';
import type { Device } from './device.js';
import { decodePayload, type PeerService } from './peer-services.js';

/** Fits a frame even if every character takes three bytes. */
const PART_LENGTH = 1024 * 1024;

const Part = v.object({ part: v.string(), isFirst: v.boolean(), isLast: v.boolean() });

/** By peer uuid: the parts of the request that is coming in. */
class Unfinished extends Map<string, string> {
  constructor() {
    super();
  }
}

/** Like `askPeer`. All parts are sent at once, so requests keep their order. */
export async function askInParts(
  device: Device,
  networkId: string,
  service: string,
  request: object,
): Promise<unknown> {
  const text = JSON.stringify(request);
  if (text.length <= PART_LENGTH) return askPeer(device, networkId, service, request);
  const answers = [];
  for (let at = 0; at < text.length; at += PART_LENGTH) {
    const end = at + PART_LENGTH;
    const part = { part: text.slice(at, end), isFirst: at === 0, isLast: end >= text.length };
    answers.push(askPeer(device, networkId, service, part));
  }
  return (await Promise.all(answers)).at(-1);
}

/** The other end of `askInParts`: `serve` gets whole requests. */
export function joiningParts(serve: PeerService): PeerService {
  return (device, peer, request) => {
    if (!v.is(Part, request)) return serve(device, peer, request);
    const unfinished = device.service(Unfinished);
    const text = (request.isFirst ? '' : unfinished.get(peer.uuid)) + request.part;
    if (!request.isLast) return void unfinished.set(peer.uuid, text);
    unfinished.delete(peer.uuid);
    return serve(device, peer, decodePayload(Buffer.from(text)));
  };
}
