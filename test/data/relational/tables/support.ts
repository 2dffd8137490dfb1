import { startEmulator } from '../../../support/emulator.js';

export const [PUSH, PULL] = [0, 1];
export const NOTES = 'CREATE TABLE notes(id INTEGER PRIMARY KEY, text TEXT, done INTEGER)';

export function rowsOf(resultSet) {
  const rows = [];
  while (resultSet.goToNextRow()) rows.push(resultSet.getRow());
  resultSet.close();
  return rows;
}

/** The app on one device, with a database that `reopen` opens again after a restart. */
export async function openApp(device, { schema = NOTES, securityLevel = 1, ...config } = {}) {
  const { getRdbStore, RdbPredicates } = device.require('@ohos.data.relationalStore');
  const app = {
    device,
    id: device.networkId,
    notes: () => new RdbPredicates('notes'),
    async reopen() {
      app.store = await getRdbStore(device.context, { name: 'a.db', securityLevel, ...config });
    },
    run: (sql, args) => app.store.executeSql(sql, args),
    select: async (sql) => rowsOf(await app.store.querySql(sql)),
    sync: (mode, predicates = app.notes()) => app.store.sync(mode, predicates),
    /** What this device holds of another's table. */
    copyOf: async ({ id }, columns = '*') =>
      app.select(
        `SELECT ${columns} FROM ${await app.store.obtainDistributedTableName(id, 'notes')} ORDER BY 1`,
      ),
    textsOf: async (other) => (await app.copyOf(other, 'text')).map(({ text }) => text),
  };
  await app.reopen();
  if (schema) {
    await app.run(schema);
    await app.store.setDistributedTables(['notes']);
  }
  return app;
}

/** One device for each of `setups`, which are options of `openApp`. */
export async function startApps(setups = [{}, {}], options = {}) {
  const started = await startEmulator(options);
  const apps = [];
  for (const [index, { level, ...setup }] of setups.entries()) {
    const name = ['phone', 'tablet', 'watch'][index];
    apps.push(
      await openApp(await started.emulator.addDevice({ name, securityLevel: level }), setup),
    );
  }
  const travelled = () => started.eventsOf('sync').at(-1).records;
  const lastHint = () => started.eventsOf('hint').at(-1);
  return { ...started, apps, travelled, lastHint };
}
