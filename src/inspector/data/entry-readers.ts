// KV stores, preferences and data objects, read through one interface so that they can be compared alike.
import { isDeepStrictEqual } from 'node:util';
import { compareUtf8, quote } from '../../base/text.js';
import { appKeyOf, ownerUuidOf } from '../../data/kv/engine/row-key.js';
import { shownValueOf } from '../../data/objects/engine/field-text.js';
import { PreferencesService } from '../../data/preferences/engine/preferences-service.js';
import { itemsOf, type Preference } from '../../data/preferences/storage/values.js';
import type { Value } from '../../replica/types.js';
import type { Preview, ValueText } from '../protocol.js';
import { Refusal } from '../refused-request.js';
import { loadStore } from './kv-editor.js';
import type { Chunks } from './side-by-side.js';
import type { Located } from './sources.js';
import { isSameValue, previewOf, previewOfText, spell, textOf } from './values.js';

export type Stored = Value | Preference;

/** One device's entries at one moment. */
export interface Reader {
  readonly device: string;
  readonly chunks: Chunks<Stored>;
  readonly unflushed?: ReadonlySet<string>;
  keyOf(rowKey: string): string;
  /** The name of the device whose row it is, if rows have owners and this copy knows that one. */
  ownerOf(rowKey: string): string | undefined;
  /** Whether rows have owners, and this one is the device's own. */
  owns(rowKey: string): boolean;
  close(): Promise<void>;
}

const CHUNK_ROWS = 2000;

export async function readStore(copy: Located<'kv'>): Promise<Reader> {
  const { replica, kind } = await loadStore(copy);
  const snapshot = await replica.snapshot();
  const owners = new Map(replica.owners.map(({ uuid, name }) => [uuid, name]));
  return {
    device: copy.device.name,
    chunks: snapshot.scan(''),
    keyOf: (rowKey) => appKeyOf(kind, rowKey),
    ownerOf: (rowKey) => (kind === 'device' ? owners.get(ownerUuidOf(rowKey)) : undefined),
    owns: (rowKey) => kind === 'device' && ownerUuidOf(rowKey) === copy.device.identity.uuid,
    close: () => snapshot.close(),
  };
}

/** For the kinds whose entries are all in memory. */
export function readInMemory(copy: Located<'preferences' | 'dataObject'>): Reader {
  const { device } = copy;
  const rows = [...entriesOf(copy)]
    .map(([key, value]) => ({ key, value }))
    .sort((a, b) => compareUtf8(a.key, b.key));
  function* chunks(): Generator<typeof rows> {
    for (let at = 0; at < rows.length; at += CHUNK_ROWS) yield rows.slice(at, at + CHUNK_ROWS);
  }
  return {
    device: device.name,
    chunks: chunks(),
    unflushed: new Set(
      copy.module === 'preferences'
        ? device.service(PreferencesService).unflushedKeys(copy.address)
        : [],
    ),
    keyOf: (key) => key,
    ownerOf: () => undefined,
    owns: () => false,
    close: () => Promise.resolve(),
  };
}

function entriesOf({
  module,
  device,
  address,
}: Located<'preferences' | 'dataObject'>): ReadonlyMap<string, Stored> {
  if (module === 'preferences') return device.service(PreferencesService).read(address);
  return new Map(
    [...address.session.fields.all()].map(([name, text]) => [name, shownValueOf(text)]),
  );
}

/** The whole value of one entry. */
export async function readValue(
  copy: Located<'kv' | 'preferences' | 'dataObject'>,
  rowKey: string,
): Promise<ValueText<string>> {
  const stored =
    copy.module === 'kv'
      ? await (await loadStore(copy)).replica.get(rowKey)
      : entriesOf(copy).get(rowKey);
  if (stored === undefined)
    throw new Refusal(404, `This entry is no longer on ${quote(copy.device.name)}.`);
  if (!isPreference(stored)) return textOf(stored);
  const { type, value } = stored;
  if (typeof value === 'bigint') return { type: 'bigint', text: String(value) };
  if (type !== 'object' && (typeof value !== 'object' || value instanceof Uint8Array))
    return textOf(value);
  return { type: 'JSON', text: searchTextOf(stored) };
}

export function isSame(a: Stored | undefined, b: Stored | undefined): boolean {
  if (a === undefined || b === undefined) return a === b;
  return isPreference(a) || isPreference(b) ? isDeepStrictEqual(a, b) : isSameValue(a, b);
}

/** What a search looks through. Bytes have no text. */
export function searchTextOf(stored: Stored): string {
  if (!isPreference(stored)) return typeof stored === 'object' ? '' : spell(stored);
  const { value } = stored;
  if (value instanceof Uint8Array) return '';
  if (!Array.isArray(value)) return spell(value);
  const items = Array.from(itemsOf(stored), (item) =>
    typeof item === 'string' ? JSON.stringify(item) : spell(item),
  );
  return `[${items.join(', ')}]`;
}

export function previewOfStored(stored: Stored): Preview {
  if (!isPreference(stored)) return previewOf(stored);
  if (stored.value instanceof Uint8Array) return previewOf(stored.value);
  return previewOfText(stored.type, searchTextOf(stored));
}

function isPreference(stored: Stored): stored is Preference {
  return typeof stored === 'object' && !(stored instanceof Uint8Array);
}
