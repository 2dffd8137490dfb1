// What abilities say to each other. The same requests serve on one device and between two.
import * as v from 'valibot';
import { isRecord } from '../../base/guards.js';
import { askPeer } from '../../device/ask-peer.js';
import type { Device } from '../../device/device.js';
import { decodePayload, encodePayload, servePeer } from '../../device/peer-services.js';
import { refusal } from './ability-errors.js';
import { whyTooLarge } from './copy-want.js';
import { ABILITY_SERVICE } from './operations-loader.js';
import type { AbilityResult, Want } from './want.js';

const CALLEE_STATES = ['foreground', 'background', 'ended'] as const;

/** A random id, by which the two sides later name a call or an awaited result. */
const ticket = v.string();
const want = v.custom<Want>(isRecord);

export const AbilityRequest = v.variant('kind', [
  v.object({ kind: v.literal('start'), want, ticket: v.optional(ticket) }),
  v.object({ kind: v.literal('result'), ticket, result: v.custom<AbilityResult>(isRecord) }),
  // Answered with the app's version code, if it has the ability. A quick start begins here.
  v.object({ kind: v.literal('probe'), want, startsEarly: v.optional(v.boolean()) }),
  v.object({ kind: v.literal('continue'), want, pages: v.optional(v.unknown()) }),
  v.object({ kind: v.literal('call'), want, ticket }),
  // `data` and the answer are parcels in base64.
  v.object({ kind: v.literal('invoke'), ticket, method: v.string(), data: v.string() }),
  v.object({ kind: v.literal('release'), ticket }),
  v.object({ kind: v.literal('state'), ticket, state: v.picklist(CALLEE_STATES) }),
]);

/** Rejects with a `SyncError`. */
export async function sendRequest(
  device: Device,
  networkId: string,
  request: v.InferInput<typeof AbilityRequest>,
): Promise<unknown> {
  const tooLarge = 'want' in request && whyTooLarge(request.want);
  if (tooLarge) throw refusal('ability-failed', tooLarge);
  const { identity, host, name } = device;
  if (networkId !== identity.networkId) return askPeer(device, networkId, ABILITY_SERVICE, request);
  const answer = servePeer(device, identity, ABILITY_SERVICE, encodePayload(request));
  return decodePayload(await host.activity.track(name, 'asking an ability', answer));
}
