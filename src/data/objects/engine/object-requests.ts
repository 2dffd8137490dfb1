// What devices say about data objects, beside the sync protocol that carries their properties.
import { isCount, isRecord, isString } from '../../../base/guards.js';
import { askPeer } from '../../../device/ask-peer.js';
import type { Device } from '../../../device/device.js';
import { isFieldList } from './field-text.js';

type FieldList = readonly (readonly [name: string, text: string])[];

export type ObjectRequest = { readonly sessionId: string } & (
  | {
      /** "I am in this session." Answered with a `JoinAnswer`. */
      readonly kind: 'join';
      /** Whether the sender may sync with the receiver. If not, it only asks whether it is missed. */
      readonly may: boolean;
      /** The values that it brought along, and when. */
      readonly initial: FieldList;
      readonly stamp: number;
    }
  | { readonly kind: 'leave' }
  | { readonly kind: 'save'; readonly fields: FieldList }
  | { readonly kind: 'revoke' }
  /** Answered with a part of an asset's file in base64, which is empty at its end. */
  | { readonly kind: 'file'; readonly path: string; readonly offset: number }
);

/** Null from a device that is not in the session. */
export type JoinAnswer = { readonly accepted: boolean; readonly overwritten: string[] } | null;

export function askAboutObject(
  device: Device,
  networkId: string,
  request: ObjectRequest,
): Promise<unknown> {
  const { bundleName } = device.host.settings;
  return askPeer(device, networkId, 'objects', { ...request, bundleName });
}

export function isObjectRequest(value: unknown): value is ObjectRequest & { bundleName: string } {
  if (!isRecord(value) || !isString(value.sessionId) || !isString(value.bundleName)) return false;
  switch (value.kind) {
    case 'join':
      return typeof value.may === 'boolean' && isFieldList(value.initial) && isCount(value.stamp);
    case 'save':
      return isFieldList(value.fields);
    case 'file':
      return isString(value.path) && isCount(value.offset);
    default:
      return value.kind === 'leave' || value.kind === 'revoke';
  }
}
