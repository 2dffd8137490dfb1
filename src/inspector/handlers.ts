import * as v from 'valibot';
import { quote } from '../base/text.js';
import type { Device } from '../device/device.js';
import { checkDeviceOptions, DEVICE_TYPES } from '../device/identity.js';
import { Peers } from '../device/peers.js';
import type { AppRunner } from '../emulator/app-runner.js';
import { EmulatedDevice } from '../emulator/emulated-device.js';
import type { Emulator } from '../emulator/emulator.js';
import { abilityOperations } from '../system/ability/operations-loader.js';
import { DarkMode } from '../system/resources/appearance.js';
import { addDevice, removeDevice } from './added-devices.js';
import { deleteEntry, putEntry } from './data/edit-entry.js';
import { countEntries, readEntries, readValue } from './data/entries.js';
import type { Replacements } from './data/replacements.js';
import type { Sources } from './data/sources.js';
import { readTable } from './data/tables.js';
import { exportData, importData } from './data/export-import.js';
import { WholeValues } from './data/whole-values.js';
import { explainDifference } from './data/why.js';
import type { Feed } from './feed.js';
import { repartition } from './links.js';
import type { Pickers } from './pickers.js';
import { PREFERENCE_TYPES } from './protocol.js';
import { Refusal } from './refused-request.js';
import { Desk } from './scenarios/desk.js';
import { withScenarios } from './scenarios/handlers.js';
import { ACTION_FIELDS } from './screens/action-fields.js';
import type { Screens } from './screens/screens.js';
import { choice, count, flag, number, taking, text } from './server/request-fields.js';
import type { Handlers, UploadHandlers } from './server/server.js';
import type { Undo } from './undo.js';

interface Parts {
  readonly emulator: Emulator;
  readonly sources: Sources;
  readonly feed: Feed;
  readonly apps: AppRunner;
  readonly screens: Screens;
  readonly undo: Undo;
  readonly replacements: Replacements;
  readonly pickers: Pickers;
}

const unwrap = (handle: EmulatedDevice): Device => EmulatedDevice.unwrap(handle);

/** What each call of the page does. */
export function createHandlers(parts: Parts): Handlers {
  const { emulator, sources, feed, apps, screens, undo, replacements, pickers } = parts;
  // A query that ran again might give other rows.
  const cells = new WholeValues();
  const deviceNamed = (name: string): EmulatedDevice => {
    const device = emulator.devices.find((other) => other.name === name);
    if (device) return device;
    throw new Refusal(404, `No device named ${quote(name)} runs in this process.`);
  };
  const device = v.pipe(text, v.transform(deviceNamed));
  const confirmed = v.optional(flag, false);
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
    value: taking({ ...copy, row: text }, (asked) => readValue(sources.copyOf(asked), asked.row)),
    whole: taking({ id: text }, ({ id }) => {
      const value = cells.read(id) ?? feed.values.read(id);
      if (value) return value;
      throw new Refusal(404, 'This value is no longer kept.');
    }),
    why: taking({ source: text, row: text }, ({ source, row }) =>
      explainDifference(emulator.devices.map(unwrap), sources.copiesOf(source), row),
    ),
    put: taking(
      {
        ...copy,
        key: text,
        text,
        type: choice(PREFERENCE_TYPES),
        seen: v.optional(text),
        confirmed,
      },
      (asked) => putEntry(sources.partOf(asked, 'editor'), asked),
    ),
    delete: taking({ ...copy, key: text }, async ({ key, ...ref }) =>
      undo.offer(
        { kind: 'delete', key, device: ref.device },
        await deleteEntry(() => sources.partOf(ref, 'editor'), key),
      ),
    ),
    undo: taking({ undo: text, confirmed }, (asked) => undo.run(asked.undo, asked.confirmed)),
    sync: taking(
      { ...copy, mode: choice(['push', 'pull', 'push-pull']), peer: v.optional(device) },
      (asked) => sources.partOf(asked, 'sync')(asked.mode, asked.peer && unwrap(asked.peer)),
    ),
    table: taking({ ...copy, ...view }, (asked) =>
      readTable(sources.partOf(asked, 'tables'), asked, cells),
    ),
    sql: taking({ ...copy, sql: text }, (asked) => ({
      changes: sources.partOf(asked, 'tables').change(asked.sql),
    })),
    clear: taking({}, () => replacements.run('clear', () => emulator.reset())),
    export: taking({ confirmed }, (asked) => exportData(emulator, asked.confirmed)),
    addDevice: taking({ name: text, type: choice(DEVICE_TYPES), securityLevel: count }, (options) =>
      addDevice(emulator, options),
    ),
    removeDevice: taking({ device }, (asked) => removeDevice(emulator, asked.device)),
    setLevel: taking({ device, securityLevel: count }, async ({ device, securityLevel }) => {
      const options = { name: device.name, securityLevel };
      checkDeviceOptions(options);
      await removeDevice(emulator, device);
      await addDevice(emulator, options);
    }),
    grant: taking({ device }, (asked) => asked.device.grantPermission()),
    pick: taking({ id: text, accept: flag }, ({ id, accept }) => pickers.answer(id, accept)),
    dismissSaved: taking({ id: text }, ({ id }) => pickers.dismiss(id)),
    restart: taking({ device }, (asked) => apps.restart(asked.device, () => undefined)),
    setDarkMode: taking({ device, darkMode: flag }, (asked) => {
      unwrap(asked.device).kept(DarkMode).isOn = asked.darkMode;
      return apps.restart(asked.device, () => undefined);
    }),
    continue: taking({ device, to: device }, (asked) => continueApp(apps, asked.device, asked.to)),
    screens: taking({ run: text, version: count }, (seen, signal) => screens.next(seen, signal)),
    act: taking({ device, ...ACTION_FIELDS }, (asked) => screens.act(asked.device, asked)),
    setOnline: taking({ device, online: flag }, (asked) =>
      asked.online ? asked.device.goOnline() : asked.device.goOffline(),
    ),
    partition: taking({ groups: v.array(v.array(text, 'an array'), 'an array') }, ({ groups }) =>
      repartition(emulator, groups),
    ),
    heal: taking({}, () => emulator.heal()),
    setLink: taking(
      { a: text, b: text, latencyMs: number, jitterMs: number, dropRate: number },
      ({ a, b, ...conditions }) => emulator.setLink(a, b, conditions),
    ),
    setCollaboration: taking({ a: text, b: text, on: flag }, ({ a, b, on }) =>
      on ? emulator.collaborate(a, b) : emulator.endCollaboration(a, b),
    ),
    bind: taking({ a: device, b: device }, ({ a, b }) =>
      unwrap(a).service(Peers).setBound(unwrap(b).identity, true),
    ),
  });
}

/** What each upload of the page does. */
export function createUploads({ emulator, replacements, pickers }: Parts): UploadHandlers {
  const name = v.optional(text, 'The file');
  const replace = v.optional(choice(['true', 'false']), 'false');
  return {
    import: taking({ name, replace }, async (asked, content) => {
      const options = { ...asked, replace: asked.replace === 'true' };
      const summary = await importData(emulator, replacements, options, content);
      emulator.host.service(Desk).imported.emit();
      return summary;
    }),
    pickFile: taking({ id: text, name }, ({ id, name }, content) =>
      pickers.upload(id, name, content),
    ),
  };
}

/** Unlike `continueTo`, it does not count a refusal as a failure of the app. */
async function continueApp(
  apps: AppRunner,
  from: EmulatedDevice,
  to: EmulatedDevice,
): Promise<void> {
  const { continueAbility } = await abilityOperations(unwrap(from));
  let moving: Promise<void> | undefined;
  await apps.perform(from, 'continue', () => {
    moving = continueAbility(unwrap(from), unwrap(to).identity);
    return moving.catch(() => undefined);
  });
  await moving;
}
