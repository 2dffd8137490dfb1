// What devices say about data objects, beside the sync protocol that carries their properties.
import * as v from 'valibot';
import { askPeer } from '../../../device/ask-peer.js';
import type { Device } from '../../../device/device.js';
import { Count, FieldList } from './field-text.js';

const about = { bundleName: v.string(), sessionId: v.string() };

export const ObjectRequest = v.variant('kind', [
  // "I am in this session, and brought these values along at that time." A sender that may not
  // sync with the receiver only asks whether it is missed.
  v.object({
    ...about,
    kind: v.literal('join'),
    may: v.boolean(),
    initial: FieldList,
    stamp: Count,
  }),
  v.object({ ...about, kind: v.literal('leave') }),
  v.object({ ...about, kind: v.literal('save'), fields: FieldList }),
  v.object({ ...about, kind: v.literal('revoke') }),
  // Answered with a part of an asset's file in base64, which is empty at its end.
  v.object({ ...about, kind: v.literal('file'), path: v.string(), offset: Count }),
]);

type Unaddressed<Request> = Request extends unknown ? Omit<Request, 'bundleName'> : never;
export type ObjectRequest = Unaddressed<v.InferOutput<typeof ObjectRequest>>;

/** A device that is not in the session answers null. */
export const JoinAnswer = v.object({ accepted: v.boolean(), overwritten: v.array(v.string()) });
export type JoinAnswer = v.InferOutput<typeof JoinAnswer>;

export function askAboutObject(
  device: Device,
  networkId: string,
  request: ObjectRequest,
): Promise<unknown> {
  const { bundleName } = device.host.settings;
  return askPeer(device, networkId, 'objects', { ...request, bundleName });
}
