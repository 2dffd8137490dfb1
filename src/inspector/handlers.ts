import { quote } from '../base/text.js';
import type { EmulatedDevice } from '../emulator/emulated-device.js';
import type { Emulator } from '../emulator/emulator.js';
import { countEntries, readEntries } from './data/entries.js';
import { type KvEditor, syncStore } from './data/kv-editor.js';
import { readValue } from './data/readers.js';
import type { Located, Sources } from './data/sources.js';
import { readTable } from './data/tables.js';
import { parseValue } from './data/values.js';
import type { Feed } from './feed.js';
import { type EntryFilter, type Module, VALUE_TYPES } from './protocol.js';
import { Refusal } from './refusal.js';
import type { Fields } from './server/fields.js';
import type { Handlers } from './server/server.js';

interface Parts {
  readonly emulator: Emulator;
  readonly sources: Sources;
  readonly feed: Feed;
  readonly editor: KvEditor;
}

/** What each call of the page does. */
export function createHandlers({ emulator, sources, feed, editor }: Parts): Handlers {
  const deviceNamed = (name: string): EmulatedDevice => {
    const device = emulator.devices.find((other) => other.name === name);
    if (device) return device;
    throw new Refusal(404, `No device named ${quote(name)} runs in this process.`);
  };
  const filterIn = (fields: Fields): Omit<EntryFilter, 'source'> => ({
    search: fields.text('search'),
    onlyDiffering: fields.flag('onlyDiffering'),
  });
  const copiesIn = (fields: Fields): Located[] => sources.copiesOf(fields.text('source'));
  const copyIn = <M extends Module>(fields: Fields, ...modules: M[]): Located<M> =>
    sources.copyOn(fields.text('device'), fields.text('source'), ...modules);

  return {
    watch: (fields, signal) =>
      feed.next({ digest: fields.text('digest'), version: fields.count('version') }, signal),
    entries: (fields, signal) =>
      readEntries(copiesIn(fields), filterIn(fields), fields.count('offset'), signal),
    count: (fields, signal) => countEntries(copiesIn(fields), filterIn(fields), signal),
    value: (fields) => readValue(copyIn(fields, 'kv', 'preferences'), fields.text('row')),
    put: (fields) => {
      const value = parseValue({
        type: fields.choice('type', VALUE_TYPES),
        text: fields.text('text'),
      });
      return editor.write(copyIn(fields, 'kv'), fields.text('key'), value);
    },
    delete: (fields) => editor.write(copyIn(fields, 'kv'), fields.text('key'), undefined),
    sync: (fields) =>
      syncStore(copyIn(fields, 'kv'), fields.choice('mode', ['push', 'pull', 'push-pull'])),
    table: (fields) =>
      readTable(copyIn(fields, 'relationalStore'), fields.text('table'), fields.count('offset')),
    setOnline: (fields) => {
      const device = deviceNamed(fields.text('device'));
      return fields.flag('online') ? device.goOnline() : device.goOffline();
    },
    partition: (fields) => emulator.partition(...fields.textGroups('groups')),
    heal: () => emulator.heal(),
    setLink: (fields) =>
      emulator.setLink(fields.text('a'), fields.text('b'), {
        latencyMs: fields.number('latencyMs'),
        jitterMs: fields.number('jitterMs'),
        dropRate: fields.number('dropRate'),
      }),
  };
}
