// What devices say about data objects. Requests arrive in order, for as long as a link lasts.
import * as v from 'valibot';
import { count } from '../../../base/schemas.js';
import type { Device } from '../../../device/device.js';
import { askInParts } from '../../../device/long-requests.js';
import { AssetFile } from './asset-files.js';
import { Write } from './field-table.js';
import { FieldList } from './field-text.js';

const about = { bundleName: v.string(), sessionId: v.string() };
const files = v.array(AssetFile);

export const ObjectRequest = v.variant('kind', [
  // `join` and `welcome`, its reply, carry all that the sender holds, and `change` what is new since.
  // Each is answered with the assets to send again, whose files changed on the way.
  v.object({
    ...about,
    kind: v.picklist(['join', 'welcome', 'change']),
    writes: v.array(Write),
    files,
  }),
  // Also the reply to a `join` from a device that is not in the session, or may not sync.
  v.object({ ...about, kind: v.literal('leave') }),
  // Answered with whether the receiver is in the session. Only a hint depends on it.
  v.object({ ...about, kind: v.literal('probe') }),
  v.object({
    ...about,
    kind: v.literal('save'),
    fields: FieldList,
    savedAt: count,
    files,
    isContinuation: v.boolean(),
  }),
  v.object({ ...about, kind: v.literal('revoke') }),
]);

type Unaddressed<Request> = Request extends unknown ? Omit<Request, 'bundleName'> : never;
export type ObjectRequest = Unaddressed<v.InferOutput<typeof ObjectRequest>>;
export type Update = Extract<ObjectRequest, { writes: unknown }>;

export function askAboutObject(
  device: Device,
  networkId: string,
  request: ObjectRequest,
): Promise<unknown> {
  const { bundleName } = device;
  return askInParts(device, networkId, 'objects', { ...request, bundleName });
}

/** A failure means that the link is gone, which ends the membership on both sides. */
export function sayLeave(device: Device, networkId: string, sessionId: string): void {
  askAboutObject(device, networkId, { kind: 'leave', sessionId }).catch(() => undefined);
}
