// The text messages between two emulators. They come from another process, so each is checked.
import * as v from 'valibot';
import { count } from '../base/schemas.js';
import { printable } from '../base/text.js';
import { malformed } from './refusal.js';

const MAX_DEVICES = 1024;

const text = (pattern: RegExp): v.GenericSchema<string> => v.pipe(v.string(), v.regex(pattern));
export const Id = text(/^[0-9a-f]{32}$/);
const channel = v.pipe(count, v.maxValue(2 ** 32 - 1));

const Presence = v.object({
  info: v.object({
    name: v.pipe(
      text(/^[^\n\t]{1,100}$/),
      v.check((name) => printable(name) === name),
    ),
    type: text(/^[a-z0-9]{1,20}$/),
    securityLevel: v.pipe(count, v.minValue(1), v.maxValue(5)),
    uuid: Id,
    networkId: text(/^[0-9a-f]{64}$/),
  }),
  running: v.boolean(),
  online: v.boolean(),
  paired: v.boolean(),
  bindings: v.pipe(
    v.array(v.object({ uuid: Id, bound: v.boolean(), version: count })),
    v.readonly(),
  ),
  apart: v.pipe(v.array(Id), v.readonly()),
  collaborators: v.pipe(v.array(Id), v.readonly()),
});

const Control = v.variant('type', [
  v.object({
    type: v.literal('devices'),
    devices: v.pipe(v.array(Presence), v.maxLength(MAX_DEVICES)),
  }),
  v.object({ type: v.literal('open'), channel, from: Id, to: Id }),
  v.object({ type: v.literal('accept'), channel }),
  v.object({ type: v.literal('close'), channel, reason: v.string() }),
  v.object({ type: v.picklist(['echo', 'echoed']) }),
]);
export type Control = v.InferOutput<typeof Control>;

export function readControl(data: Buffer): Control {
  try {
    return v.parse(Control, JSON.parse(data.toString()), { abortEarly: true });
  } catch {
    throw malformed('message');
  }
}
