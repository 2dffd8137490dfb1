import { quote } from '../../base/text.js';
import { PreferencesService } from '../../data/preferences/engine/preferences-service.js';
import { Refusal } from '../refused-request.js';
import type { KvEditor } from './kv-editor.js';
import { writePreference } from './preferences-editor.js';
import type { Located } from './sources.js';

/** Deletes an entry, and gives the function that puts it back as it was. */
export function deleteEntry(
  editor: KvEditor,
  copy: Located<'kv' | 'preferences'>,
  key: string,
): Promise<() => Promise<void>> {
  return copy.module === 'kv'
    ? deleteReversibly(
        key,
        () => editor.read(copy, key),
        (value) => editor.write(copy, key, value),
      )
    : deleteReversibly(
        key,
        () => copy.device.service(PreferencesService).read(copy.address).get(key),
        (value) => writePreference(copy, key, value),
      );
}

async function deleteReversibly<V>(
  key: string,
  read: () => V | undefined | Promise<V | undefined>,
  write: (value: V | undefined) => unknown,
): Promise<() => Promise<void>> {
  const before = await read();
  await write(undefined);
  return async () => {
    if ((await read()) !== undefined)
      throw new Refusal(409, `${quote(key)} has a new value, so the old one was not put back.`);
    await write(before);
  };
}
