// What two devices send each other about a table. It is JSON from another process, so it is checked.
import * as v from 'valibot';
import { count } from '../../../../base/schemas.js';
import { malformedMessage } from '../../../../device/peer-services.js';

const integer = v.pipe(
  v.string(),
  v.check((text) => /^-?\d+$/.test(text) && BigInt.asIntN(64, BigInt(text)) === BigInt(text)),
);
const values = v.array(
  v.union([
    v.null(),
    v.string(),
    v.strictTuple([v.literal('integer'), integer]),
    v.strictTuple([v.picklist(['real', 'blob', 'text']), v.string()]),
  ]),
);

const column = v.object({
  name: v.string(),
  type: v.string(),
  notNull: v.boolean(),
  fallback: v.nullable(v.string()),
});
const shape = v.object({
  columns: v.pipe(v.array(column), v.readonly()),
  key: v.nullable(v.string()),
});

/** `where` has a `?` for each of `args`. `page` is an ORDER BY with a LIMIT. Either can be empty. */
const filter = v.object({ where: v.string(), args: values, page: v.string() });
/** Row ids, both included. */
const range = v.object({ first: integer, last: integer });
const span = v.object({ ...range.entries, digest: v.string() });
const held = v.array(v.strictTuple([integer, v.string()]));
const changes = v.object({
  rows: v.array(v.strictTuple([integer, values])),
  removed: v.array(integer),
});

/** What the two ends of a transfer agree on. */
const terms = v.object({
  table: v.string(),
  /** Those that both tables have, in the order in which values are sent. */
  columns: v.pipe(v.array(v.string()), v.nonEmpty()),
  /** The sender's key is declared INTEGER, but is not its row id. */
  hasLooseKey: v.boolean(),
  filter,
});

const step = v.variant('step', [
  v.object({ step: v.literal('describe'), table: v.string() }),
  v.object({ step: v.literal('survey'), terms, first: integer }),
  v.object({ step: v.literal('compare'), terms, spans: v.array(span) }),
  v.object({ step: v.literal('list'), terms, range }),
  v.object({ step: v.literal('read'), terms, range, held }),
  // `total` comes with the last changes of a transfer, and counts them all.
  v.object({ step: v.literal('apply'), terms, changes, turn: count, total: v.optional(count) }),
  v.object({ step: v.literal('query'), sql: v.string(), args: values }),
]);

/** Which database is meant, and the label that it has on the asking device. */
const subject = v.object({ bundleName: v.string(), path: v.string(), securityLevel: count });
const request = v.object({ subject, step });

const ANSWERS = {
  describe: v.object({
    tables: v.array(v.object({ table: v.string(), shape })),
    hasLooseKey: v.boolean(),
  }),
  survey: v.object({ spans: v.array(span), isLast: v.boolean(), turn: count }),
  /** The ranges that differ. */
  compare: v.array(range),
  list: held,
  /** `last` is how far it has read. `oversized` names the rows that cannot travel. */
  read: v.object({ changes, last: integer, oversized: v.array(v.string()) }),
  /** The next turn, or null if another transfer came between. */
  apply: v.nullable(count),
  query: v.object({
    columns: v.pipe(
      v.array(v.object({ name: v.string(), type: v.nullable(v.string()) })),
      v.readonly(),
    ),
    rows: v.array(values),
  }),
};

export type Filter = v.InferOutput<typeof filter>;
export type Range = v.InferOutput<typeof range>;
export type Span = v.InferOutput<typeof span>;
/** The id and the digest of each row that a copy holds. */
export type Held = v.InferOutput<typeof held>;
export type Changes = v.InferOutput<typeof changes>;
export type Terms = v.InferOutput<typeof terms>;
export type Step = v.InferOutput<typeof step>;
export type Subject = v.InferOutput<typeof subject>;
export type Answer<S extends Step['step']> = v.InferOutput<(typeof ANSWERS)[S]>;

export function readRequest(message: unknown): v.InferOutput<typeof request> {
  return checked(request, message);
}

export function readAnswer<S extends Step['step']>(to: S, message: unknown): Answer<S> {
  return checked(ANSWERS[to], message);
}

function checked<T extends v.GenericSchema>(schema: T, message: unknown): v.InferOutput<T> {
  if (v.is(schema, message)) return message;
  throw malformedMessage();
}
