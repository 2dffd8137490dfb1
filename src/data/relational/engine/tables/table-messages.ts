// What two devices send each other about a table. It is JSON from another process, so it is checked.
import * as v from 'valibot';
import { malformedMessage } from '../../../../device/peer-services.js';

const count = v.pipe(v.number(), v.safeInteger(), v.minValue(0));
const value = v.union([
  v.null(),
  v.string(),
  v.strictTuple([v.literal('integer'), v.pipe(v.string(), v.regex(/^-?\d{1,19}$/))]),
  v.strictTuple([v.picklist(['real', 'blob']), v.string()]),
]);
const text = v.nullable(v.string());
const column = v.object({
  name: v.string(),
  type: v.string(),
  notNull: v.boolean(),
  fallback: text,
});

/** SQL with a `?` for each value. */
const sql = v.object({ sql: v.string(), args: v.array(value) });
/** The clauses that follow the table's name. With a limit, a row can come to match unchanged. */
const filter = v.object({ ...sql.entries, isLimited: v.boolean() });
/** How much of the sender's log the receiver has. See `Copy`. */
export const POSITION = v.object({ epoch: v.string(), start: count, received: count });
/** A sequence number, a key, and values unless the row is gone or no longer passes the filter. */
const change = v.strictTuple([count, value, v.nullable(v.array(value))]);

export const BATCH = v.object({
  /** The position that the batch was read for. It applies to no other. */
  from: POSITION,
  to: POSITION,
  shape: v.object({ columns: v.pipe(v.array(column), v.readonly()), key: text }),
  changes: v.array(change),
  isLast: v.boolean(),
  /** How many changes came before it in this transfer. */
  earlier: count,
});

export const SELECTION = v.object({
  columns: v.pipe(v.array(v.object({ name: v.string(), type: text })), v.readonly()),
  rows: v.array(v.array(value)),
});

/** Which database is meant, and the label that it has on the asking device. */
const subject = v.object({ bundleName: v.string(), path: v.string(), securityLevel: count });
const tableRequest = v.variant('step', [
  v.object({ step: v.literal('position'), table: v.string(), filter }),
  v.object({ step: v.literal('read'), table: v.string(), filter, from: POSITION }),
  v.object({ step: v.literal('apply'), table: v.string(), filter, batch: BATCH }),
]);
const query = v.object({ step: v.literal('query'), select: sql });
export const REQUEST = v.intersect([subject, v.variant('step', [tableRequest, query])]);

export type SentSql = v.InferOutput<typeof sql>;
export type Filter = v.InferOutput<typeof filter>;
export type Position = v.InferOutput<typeof POSITION>;
export type RowChange = v.InferOutput<typeof change>;
export type Batch = v.InferOutput<typeof BATCH>;
export type Selection = v.InferOutput<typeof SELECTION>;
export type Subject = v.InferOutput<typeof subject>;
export type TableRequest = v.InferOutput<typeof tableRequest>;
export type Request = v.InferOutput<typeof REQUEST>;

export function checked<T extends v.GenericSchema>(message: unknown, schema: T): v.InferOutput<T> {
  if (v.is(schema, message)) return message;
  throw malformedMessage();
}
