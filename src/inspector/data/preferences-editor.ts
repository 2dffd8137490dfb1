import { toKey, toPreference } from '../../data/preferences/api/values.js';
import { errorMessage } from '../../base/errors.js';
import { quote } from '../../base/text.js';
import { PreferencesService } from '../../data/preferences/engine/preferences-service.js';
import { announceChange } from '../../data/preferences/engine/preferences-store.js';
import type { Entries, Preference } from '../../data/preferences/storage/values.js';
import type { PreferenceText } from '../protocol.js';
import { Refusal } from '../refused-request.js';
import type { Located } from './sources.js';
import { checkedText, parseValue } from './values.js';

export function parsePreference(
  { device }: Located<'preferences'>,
  key: string,
  { type, text }: PreferenceText,
): Preference {
  if (type === 'bigint') {
    if (/^-?\d+$/.test(text.trim())) return { type: 'BigInt', value: BigInt(text) };
    throw new Refusal(422, `${quote(text, 40)} is not a whole number.`);
  }
  return toPreference(
    key,
    type === 'JSON' ? parseJson(text) : parseValue({ type, text }),
    device.hints,
  );
}

/**
 * Changes one key in the file and for the app, or deletes it. What the app has not flushed stays
 * so, or an edit would hide a missing `flush()`.
 */
export function writePreference(
  { device, address }: Located<'preferences'>,
  given: string,
  preference: Preference | undefined,
): void {
  const key = toKey(checkedText('A key', given));
  if (key === '') throw new Refusal(422, 'A key cannot be empty.');
  const edited = (entries: Entries): Entries => {
    const copy = new Map(entries);
    if (preference) copy.set(key, preference);
    else copy.delete(key);
    return copy;
  };
  const store = device.service(PreferencesService).open(address);
  const { file } = store.shared;
  file.save(edited(file.load()), 'full');
  store.adopt(
    edited(store.entries),
    store.unflushedKeys.filter((other) => other !== key),
  );
  announceChange(device, address, [key]);
}

function parseJson(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch (error) {
    throw new Refusal(422, 'This is not valid JSON.', errorMessage(error));
  }
}
