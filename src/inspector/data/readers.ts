// KV stores and preferences, read through one interface so that they can be compared alike.
import { isDeepStrictEqual } from 'node:util';
import { compareUtf8, quote } from '../../base/text.js';
import { appKeyOf, ownerUuidOf } from '../../device/kv/row-key.js';
import { PreferencesService } from '../../device/preferences/preferences-service.js';
import { itemsOf, type Preference } from '../../storage/preferences/values.js';
import type { Value } from '../../storage/types.js';
import type { Preview, ValueText } from '../protocol.js';
import { Refusal } from '../refusal.js';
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

export function readPreferences({ device, address }: Located<'preferences'>): Reader {
  const service = device.service(PreferencesService);
  const rows = [...service.read(address)]
    .map(([key, value]) => ({ key, value }))
    .sort((a, b) => compareUtf8(a.key, b.key));
  function* chunks(): Generator<typeof rows> {
    for (let at = 0; at < rows.length; at += CHUNK_ROWS) yield rows.slice(at, at + CHUNK_ROWS);
  }
  return {
    device: device.name,
    chunks: chunks(),
    unflushed: new Set(service.unflushedKeys(address)),
    keyOf: (key) => key,
    ownerOf: () => undefined,
    owns: () => false,
    close: () => Promise.resolve(),
  };
}

/** The whole value of one entry. */
export async function readValue(
  copy: Located<'kv' | 'preferences'>,
  rowKey: string,
): Promise<ValueText<string>> {
  const stored =
    copy.module === 'kv'
      ? await (await loadStore(copy)).replica.get(rowKey)
      : copy.device.service(PreferencesService).read(copy.address).get(rowKey);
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
