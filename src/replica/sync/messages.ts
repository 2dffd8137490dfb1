// The vocabulary of the protocol; docs/reference/sync.md describes the conversations.
import * as v from 'valibot';
import { count } from '../../base/schemas.js';
import { WRITES_PER_LIST } from '../records/digest.js';
import { MAX_COUNTER } from '../records/page.js';
import { SYNC_FAILURES } from './sync-error.js';

const MAX_WRITERS = 20_000;

const listOf = <Item extends v.GenericSchema>(
  item: Item,
  most = Infinity,
): v.GenericSchema<readonly v.InferInput<Item>[], readonly v.InferOutput<Item>[]> =>
  v.pipe(v.array(item), v.maxLength(most), v.readonly());

/** Bytes follow the JSON in a frame, so here they only have their place. */
const bytes = v.optional(
  v.custom<Uint8Array>((value) => value instanceof Uint8Array),
  () => new Uint8Array(0),
);
const writerId = v.pipe(v.string(), v.regex(/^[0-9a-f-]{36}$/));
const vector = v.record(writerId, v.pipe(count, v.maxValue(MAX_COUNTER)));
const digests = v.record(writerId, v.pipe(v.number(), v.safeInteger()));
const flag = v.optional(v.boolean());
const filter = v.optional(v.string());

const writer = v.object({
  id: writerId,
  owner: v.object({
    uuid: v.pipe(v.string(), v.length(32)),
    name: v.pipe(v.string(), v.maxLength(100)),
  }),
  imported: v.optional(v.boolean()),
});

const page = v.object({
  writers: listOf(v.pipe(v.tuple([count, writer]), v.readonly()), MAX_WRITERS),
  sender: v.optional(count),
  records: bytes,
  withdrawn: v.optional(bytes.wrapped),
});

/** Names a store. The `terms`, by which the other side decides whether the two may sync, are opaque. */
const store = v.object({ bundleName: v.string(), storeId: v.string(), terms: v.unknown() });

/** A peer whose cursor is at `reach` lacks none of a replica's records, if the digest agrees. */
const holdings = v.object({ reach: vector, digest: v.optional(count) });

/** The sender's whole cursor, and the digests of what it sends, at the moment that a transfer shows. */
const summary = v.object({ cursor: vector, digests });

const message = <Kind extends string, Entries extends v.ObjectEntries>(
  kind: Kind,
  entries: Entries,
): v.ObjectSchema<{ kind: v.LiteralSchema<Kind, undefined> } & Entries, undefined> =>
  v.object({ kind: v.literal(kind), ...entries });

const REQUESTS = [
  // One commit of so many `writes`, sent as it happens. Nobody need pass it on to the devices whose tags are in `audience`.
  message('push', { store, writes: count, audience: listOf(v.string()), page }),
  // "I hold this much: fetch what you lack." Answered once the receiver has.
  message('offer', { store, ...holdings.entries, automatic: v.boolean(), filter }),
  // "Send what I lack." Answered with the first page. With `keep`, the transfer lasts until `cancel`.
  message('pull', { store, have: vector, filter, automatic: flag, keep: flag }),
  message('next', { transfer: count, index: count }),
  message('cancel', { transfer: count }),
  // "Give the digests of the records in that transfer's snapshot which these writes are, or beat."
  message('compare', {
    transfer: count,
    writes: listOf(v.pipe(v.tuple([v.string(), count]), v.readonly()), WRITES_PER_LIST),
  }),
  // "This store can sync now", from a side that does not start exchanges by itself.
  message('ready', { store }),
  // A request to another service of the peer's device.
  message('ask', { service: v.string(), payload: bytes }),
] as const;

const REPLIES = [
  // How many records the answering side took in, and its holdings if the other may want them.
  message('done', { records: count, ...v.partial(holdings).entries }),
  message('page', {
    transfer: count,
    page,
    /** On the last page only: the cursor that the receiver may now adopt. */
    through: v.optional(vector),
    /** On the last page of a transfer without a filter. */
    summary: v.optional(summary),
    /** On other pages: where a later pull can start if this one is cut. */
    reached: v.optional(vector),
  }),
  message('compared', { digests }),
  message('answer', { payload: bytes }),
  message('failed', { failure: v.picklist(SYNC_FAILURES), id: v.string(), reason: v.string() }),
] as const;

/** `busy` says that a long request is still being worked on. */
export const MESSAGE = v.variant('kind', [...REQUESTS, ...REPLIES, message('busy', {})]);

export type Message = v.InferOutput<typeof MESSAGE>;
export type Request = v.InferOutput<(typeof REQUESTS)[number]>;
export type Reply = v.InferOutput<(typeof REPLIES)[number]>;
export type Subject = v.InferOutput<typeof store>;
export type Holdings = v.InferOutput<typeof holdings>;
export type Summary = v.InferOutput<typeof summary>;

type Of<Kind> = Extract<Message, { kind: Kind }>;
export type Offer = Of<'offer'>;
export type Push = Of<'push'>;
export type Pull = Of<'pull'>;
export type Done = Of<'done'>;
export type PageReply = Of<'page'>;
export type Failed = Of<'failed'>;
