import { quote } from '../base/text.js';
import { DEVICE_TYPES } from '../device/identity.js';
import { EmulatedDevice } from '../emulator/emulated-device.js';
import type { Emulator } from '../emulator/emulator.js';
import { DarkMode } from '../system/resources/appearance.js';
import type { Apps } from './apps.js';
import { deleteEntry } from './data/delete-entry.js';
import { countEntries, readEntries } from './data/entries.js';
import { type KvEditor, syncStore } from './data/kv-editor.js';
import { parsePreference, writePreference } from './data/preferences-editor.js';
import { readValue } from './data/entry-readers.js';
import type { Located, Sources } from './data/sources.js';
import { readCell, readTable, runSql } from './data/tables.js';
import { exportData } from './data/export-import.js';
import { parseValue } from './data/values.js';
import type { Feed } from './feed.js';
import {
  type EntryFilter,
  type Module,
  type Position,
  PREFERENCE_TYPES,
  type TableView,
  VALUE_TYPES,
} from './protocol.js';
import { Refusal } from './refused-request.js';
import { ACTIONS } from './screen-protocol.js';
import type { Screens } from './screens/screens.js';
import type { Fields } from './server/request-fields.js';
import type { Handlers } from './server/server.js';
import { Undo } from './undo.js';

interface Parts {
  readonly emulator: Emulator;
  readonly sources: Sources;
  readonly feed: Feed;
  readonly editor: KvEditor;
  readonly apps: Apps;
  readonly screens: Screens;
}

/** What each call of the page does. */
export function createHandlers({
  emulator,
  sources,
  feed,
  editor,
  apps,
  screens,
}: Parts): Handlers {
  const undo = new Undo();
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
    watch: (fields, signal) => feed.next(positionIn(fields), signal),
    entries: (fields, signal) =>
      readEntries(copiesIn(fields), filterIn(fields), fields.count('offset'), signal),
    count: (fields, signal) => countEntries(copiesIn(fields), filterIn(fields), signal),
    value: (fields) =>
      readValue(copyIn(fields, 'kv', 'preferences', 'dataObject'), fields.text('row')),
    put: (fields) => {
      const copy = copyIn(fields, 'kv', 'preferences');
      const [key, text] = [fields.text('key'), fields.text('text')];
      if (copy.module === 'kv') {
        const type = fields.choice('type', VALUE_TYPES);
        return editor.write(copy, key, parseValue({ type, text }));
      }
      const type = fields.choice('type', PREFERENCE_TYPES);
      return writePreference(copy, key, parsePreference(copy, key, { type, text }));
    },
    delete: async (fields) =>
      undo.offer(
        await deleteEntry(editor, copyIn(fields, 'kv', 'preferences'), fields.text('key')),
      ),
    undo: (fields) => undo.run(fields.text('undo')),
    sync: (fields) =>
      syncStore(copyIn(fields, 'kv'), fields.choice('mode', ['push', 'pull', 'push-pull'])),
    table: (fields) => readTable(copyIn(fields, 'relationalStore'), viewIn(fields)),
    cell: (fields) =>
      readCell(copyIn(fields, 'relationalStore'), viewIn(fields), fields.count('column')),
    sql: (fields) => runSql(copyIn(fields, 'relationalStore'), fields.text('sql')),
    clear: async () => {
      const before = await emulator.snapshot();
      await apps.replaceData(() => emulator.reset());
      return undo.offer(() => apps.replaceData(() => emulator.restore(before)));
    },
    export: () => exportData(emulator),
    addDevice: async (fields) => {
      const device = await emulator.addDevice({
        name: fields.text('name'),
        type: fields.choice('type', DEVICE_TYPES),
        securityLevel: fields.count('securityLevel'),
      });
      await apps.launch(device);
    },
    restart: (fields) => apps.restart(deviceNamed(fields.text('device')), () => undefined),
    setDarkMode: (fields) => {
      const device = deviceNamed(fields.text('device'));
      EmulatedDevice.unwrap(device).kept(DarkMode).isOn = fields.flag('darkMode');
      return apps.restart(device, () => undefined);
    },
    continue: (fields) =>
      deviceNamed(fields.text('device')).continueTo(deviceNamed(fields.text('to'))),
    screens: (fields, signal) =>
      screens.next({ run: fields.text('run'), version: fields.count('version') }, signal),
    act: (given) => {
      const fields = given.orElse({ handle: 0, text: '', points: [] });
      return screens.act(deviceNamed(fields.text('device')), {
        action: fields.choice('action', ACTIONS),
        handle: fields.count('handle'),
        text: fields.text('text'),
        points: fields.points('points'),
      });
    },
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

function positionIn(given: Fields): Position {
  const fields = given.orElse({ run: '', line: 0 });
  return {
    run: fields.text('run'),
    digest: fields.text('digest'),
    version: fields.count('version'),
    line: fields.count('line'),
  };
}

function viewIn(given: Fields): TableView {
  const fields = given.orElse({ sql: '', search: '', sortBy: 0, descending: false });
  return {
    table: fields.text('table'),
    sql: fields.text('sql'),
    search: fields.text('search'),
    sortBy: fields.count('sortBy'),
    descending: fields.flag('descending'),
    offset: fields.count('offset'),
  };
}
