// What abilities say to each other. The same requests serve on one device and between two.
import { isRecord, isString } from '../../base/guards.js';
import { askPeer } from '../../device/ask-peer.js';
import type { Device } from '../../device/device.js';
import { decodePayload, encodePayload, servePeer } from '../../device/peer-services.js';
import { DISTRIBUTED_DATASYNC, Permissions } from '../../device/permissions.js';
import { refusal } from './ability-errors.js';
import { whyTooLarge } from './copy-want.js';
import { ABILITY_SERVICE } from './operations-loader.js';
import type { AbilityResult, Want } from './want.js';

const CALLEE_STATES = ['foreground', 'background', 'ended'] as const;

/** A ticket is a random id, by which the two sides later name a call or an awaited result. */
export type AbilityRequest =
  | { readonly kind: 'start'; readonly want: Want; readonly ticket?: string }
  | { readonly kind: 'result'; readonly ticket: string; readonly result: AbilityResult }
  /** Answered with the app's version code, if it has the ability. */
  | { readonly kind: 'probe'; readonly want: Want }
  | { readonly kind: 'continue'; readonly want: Want; readonly pages?: unknown }
  | { readonly kind: 'call'; readonly want: Want; readonly ticket: string }
  /** `data` and the answer are parcels in base64. */
  | {
      readonly kind: 'invoke';
      readonly ticket: string;
      readonly method: string;
      readonly data: string;
    }
  | { readonly kind: 'release'; readonly ticket: string }
  | {
      readonly kind: 'state';
      readonly ticket: string;
      readonly state: (typeof CALLEE_STATES)[number];
    };

export function isAbilityRequest(value: unknown): value is AbilityRequest {
  if (!isRecord(value)) return false;
  const hasTicket = isString(value.ticket);
  switch (value.kind) {
    case 'start':
      return isRecord(value.want) && (hasTicket || value.ticket === undefined);
    case 'result':
      return hasTicket && isRecord(value.result);
    case 'probe':
    case 'continue':
      return isRecord(value.want);
    case 'call':
      return hasTicket && isRecord(value.want);
    case 'invoke':
      return hasTicket && isString(value.method) && isString(value.data);
    case 'state':
      return hasTicket && CALLEE_STATES.some((state) => state === value.state);
    default:
      return hasTicket && value.kind === 'release';
  }
}

/** The networkId of the device that a want is for. Throws a refusal if the app may not go there. */
export function destinationOf(device: Device, { deviceId }: Want): string {
  const own = device.identity.networkId;
  if (!deviceId || deviceId === own) return own;
  const permissions = device.service(Permissions);
  if (permissions.has(DISTRIBUTED_DATASYNC)) return deviceId;
  throw refusal('permission-missing', permissions.whyMissing(DISTRIBUTED_DATASYNC));
}

/** Rejects with a `SyncError`. */
export async function sendRequest(
  device: Device,
  networkId: string,
  request: AbilityRequest,
): Promise<unknown> {
  const tooLarge = 'want' in request && whyTooLarge(request.want);
  if (tooLarge) throw refusal('ability-failed', tooLarge);
  const { identity, host, name } = device;
  if (networkId !== identity.networkId) return askPeer(device, networkId, ABILITY_SERVICE, request);
  const answer = servePeer(device, identity, ABILITY_SERVICE, encodePayload(request));
  return decodePayload(await host.activity.track(name, 'asking an ability', answer));
}
