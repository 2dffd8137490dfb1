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

/**
 * Like `askPeer`. All parts are sent at once, so requests keep their order. `settled()` waits for
 * the answer even if the app ends.
 */
export async function askInParts(
  device: Device,
  networkId: string,
  service: string,
  request: object,
): Promise<unknown> {
  const answers = partsOf(request).map((part) => askPeer(device, networkId, service, part));
  return (
    await device.host.activity.track(device.name, `sending ${service}`, Promise.all(answers))
  ).at(-1);
}

function partsOf(request: object): object[] {
  const text = JSON.stringify(request);
  const count = Math.ceil(text.length / PART_LENGTH);
  if (count === 1) return [request];
  return Array.from({ length: count }, (_, index) => ({
    part: text.slice(index * PART_LENGTH, (index + 1) * PART_LENGTH),
    isFirst: index === 0,
    isLast: index === count - 1,
  }));
}

/** The other end of `askInParts`: `serve` gets whole requests. */
export function joiningParts(serve: PeerService): PeerService {
  return (device, peer, request) => {
    if (!v.is(Part, request)) return serve(device, peer, request);
    const unfinished = device.kept(Unfinished);
    const text = (request.isFirst ? '' : unfinished.get(peer.uuid)) + request.part;
    if (!request.isLast) return void unfinished.set(peer.uuid, text);
    unfinished.delete(peer.uuid);
    return serve(device, peer, decodePayload(Buffer.from(text)));
  };
}
