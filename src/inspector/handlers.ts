import * as v from 'valibot';
import { quote } from '../base/text.js';
import { DEVICE_TYPES } from '../device/identity.js';
import type { AppRunner } from '../emulator/app-runner.js';
import { EmulatedDevice } from '../emulator/emulated-device.js';
import type { Emulator } from '../emulator/emulator.js';
import { DarkMode } from '../system/resources/appearance.js';
import { deleteEntry, putEntry } from './data/edit-entry.js';
import { countEntries, readEntries, readValue } from './data/entries.js';
import type { Sources } from './data/sources.js';
import { readCell, readTable } from './data/tables.js';
import { exportData } from './data/export-import.js';
import type { Feed } from './feed.js';
import { PREFERENCE_TYPES } from './protocol.js';
import { Refusal } from './refused-request.js';
import { withScenarios } from './scenarios/handlers.js';
import { ACTION_FIELDS } from './screens/action-fields.js';
import type { Screens } from './screens/screens.js';
import { choice, count, flag, number, taking, text } from './server/request-fields.js';
import type { Handlers } from './server/server.js';
import { Undo } from './undo.js';

interface Parts {
  readonly emulator: Emulator;
  readonly sources: Sources;
  readonly feed: Feed;
  readonly apps: AppRunner;
  readonly screens: Screens;
}

/** What each call of the page does. */
export function createHandlers({ emulator, sources, feed, apps, screens }: Parts): Handlers {
  const undo = new Undo();
  const deviceNamed = (name: string): EmulatedDevice => {
    const device = emulator.devices.find((other) => other.name === name);
    if (device) return device;
    throw new Refusal(404, `No device named ${quote(name)} runs in this process.`);
  };
  const device = v.pipe(text, v.transform(deviceNamed));
  const copy = { device: text, source: text };
  const filter = { source: text, search: text, onlyDiffering: flag };
  const view = {
    ...{ table: text, sql: v.optional(text, ''), search: v.optional(text, ''), offset: count },
    ...{ sortBy: v.optional(count, 0), descending: v.optional(flag, false) },
  };

  return withScenarios(emulator, screens, {
    watch: taking(
      { run: v.optional(text, ''), digest: text, version: count, line: v.optional(count, 0) },
      (position, signal) => feed.next(position, signal),
    ),
    entries: taking({ ...filter, offset: count }, ({ source, offset, ...rest }, signal) =>
      readEntries(sources.copiesOf(source), rest, offset, signal),
    ),
    count: taking(filter, ({ source, ...rest }, signal) =>
      countEntries(sources.copiesOf(source), rest, signal),
    ),
    value: taking({ ...copy, row: text }, async (asked) =>
      readValue(await sources.partOf(asked, 'entries')(), asked.row),
    ),
    put: taking({ ...copy, key: text, text, type: choice(PREFERENCE_TYPES) }, (asked) =>
      putEntry(sources.partOf(asked, 'editor'), asked.key, asked),
    ),
    delete: taking({ ...copy, key: text }, async (asked) =>
      undo.offer(await deleteEntry(sources.partOf(asked, 'editor'), asked.key)),
    ),
    undo: taking({ undo: text }, (asked) => undo.run(asked.undo)),
    sync: taking({ ...copy, mode: choice(['push', 'pull', 'push-pull']) }, (asked) =>
      sources.partOf(asked, 'sync')(asked.mode),
    ),
    table: taking({ ...copy, ...view }, (asked) =>
      readTable(sources.partOf(asked, 'tables'), asked),
    ),
    cell: taking({ ...copy, ...view, column: count }, (asked) =>
      readCell(sources.partOf(asked, 'tables'), asked, asked.column),
    ),
    sql: taking({ ...copy, sql: text }, (asked) => ({
      changes: sources.partOf(asked, 'tables').change(asked.sql),
    })),
    clear: taking({}, async () => {
      const before = await emulator.snapshot();
      await apps.replaceData(() => emulator.reset());
      return undo.offer(() => apps.replaceData(() => emulator.restore(before)));
    }),
    export: taking({}, () => exportData(emulator)),
    addDevice: taking(
      { name: text, type: choice(DEVICE_TYPES), securityLevel: count },
      async (options) => apps.launch([await emulator.addDevice(options)]),
    ),
    restart: taking({ device }, (asked) => apps.restart(asked.device, () => undefined)),
    setDarkMode: taking({ device, darkMode: flag }, (asked) => {
      EmulatedDevice.unwrap(asked.device).kept(DarkMode).isOn = asked.darkMode;
      return apps.restart(asked.device, () => undefined);
    }),
    continue: taking({ device, to: device }, (asked) => asked.device.continueTo(asked.to)),
    screens: taking({ run: text, version: count }, (seen, signal) => screens.next(seen, signal)),
    act: taking({ device, ...ACTION_FIELDS }, (asked) => screens.act(asked.device, asked)),
    setOnline: taking({ device, online: flag }, (asked) =>
      asked.online ? asked.device.goOnline() : asked.device.goOffline(),
    ),
    partition: taking({ groups: v.array(v.array(text, 'an array'), 'an array') }, ({ groups }) =>
      emulator.partition(...groups),
    ),
    heal: taking({}, () => emulator.heal()),
    setLink: taking(
      { a: text, b: text, latencyMs: number, jitterMs: number, dropRate: number },
      ({ a, b, ...conditions }) => emulator.setLink(a, b, conditions),
    ),
  });
}
