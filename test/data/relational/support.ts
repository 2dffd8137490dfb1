import { EmulatedDevice } from '../../../src/emulator/emulated-device.js';
import { relationalStore as rdb } from '../../../src/index.js';
import { startEmulator } from '../../support/emulator.js';

export { rdb };
export { FORMS, thrownBy } from '../preferences/support.js';

export const FOLDER = '/data/storage/el2/database/entry/rdb';
export const BUNDLE = 'com.example.app';
export const PEOPLE =
  'CREATE TABLE people (id INTEGER PRIMARY KEY, name TEXT UNIQUE NOT NULL, age INTEGER)';

export const from = (table = 'people') => new rdb.RdbPredicates(table);
export const config = (options = {}) => ({ name: 'app.db', securityLevel: 1, ...options });

/** A phone, with short ways to open a store and to reach its files. */
export async function startPhone(options = {}) {
  const { emulator, eventsOf } = await startEmulator(options);
  const phone = await emulator.addDevice({ name: 'phone' });
  const device = EmulatedDevice.unwrap(phone);
  return {
    emulator,
    eventsOf,
    phone,
    device,
    open: (settings = {}) => rdb.getRdbStore(phone.context, config(settings)),
    pathOf: (name = 'app.db') => device.sandbox.hostPath(BUNDLE, `${FOLDER}/${name}`),
    hints: (id) => eventsOf('hint').flatMap((hint) => (hint.id === id ? hint.message : [])),
  };
}

/** A phone whose store holds Ann (30), Bob (25) and Cy (no age). */
export async function startWithPeople(settings = {}, options = {}) {
  const setUp = await startPhone(options);
  const store = await setUp.open(settings);
  await store.executeSql(PEOPLE);
  await store.batchInsert('people', [
    { name: 'Ann', age: 30 },
    { name: 'Bob', age: 25 },
    { name: 'Cy' },
  ]);
  return { ...setUp, store };
}

/** Reads and closes a result set. */
export function rowsOf(resultSet) {
  const rows = [];
  while (resultSet.goToNextRow()) rows.push(resultSet.getCurrentRowData());
  resultSet.close();
  return rows;
}

export const select = (store, sql, args = []) => rowsOf(store.querySqlSync(sql, args));
export const names = (store) => select(store, 'SELECT name FROM people ORDER BY id').flat();

/** The code of a rejection; a call that throws at once, or succeeds, does not match. */
export const codeOf = (promise) =>
  promise.then(
    () => 'no error',
    (error) => error.code,
  );
