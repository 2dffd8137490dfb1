import { expect, test } from 'vitest';
import { distributedDataObject, preferences, relationalStore } from '../../src/index.js';
import { entries, group, openStore, sync } from '../data/kv/sync/support.js';
import { startEmulator } from '../support/emulator.js';

/** The line of this file on which it is called. */
const here = () => /write-sites\.test\.ts:\d+:/.exec(new Error().stack.split('\n')[2])[0];

/** Gives that line, once the write on it is done. */
const at = (line, write) => Promise.resolve(write).then(() => line);

test('a conflict that discards a value gives one hint, with both values and lines', async () => {
  const { nodes, hints, settled } = await group([{}, {}], { hints: 'throw' });
  const [a, b] = nodes;
  await a.store.startTransaction();
  await a.store.put('same', 1);
  const milk = await at(here(), a.store.put('list', 'milk'));
  await a.store.put('more', Uint8Array.of(1));
  await a.store.commit();
  await b.store.put('same', 1);
  const eggs = await at(here(), b.store.put('list', 'eggs'));
  await b.store.put('more', Uint8Array.of(2));
  await sync(a, b);
  await settled();
  const [{ message }, ...others] = hints('write-lost');
  expect(others).toEqual([]);
  expect(message).toMatch(
    RegExp(`"list": "milk" from "a" .*${milk}.* to "eggs" from "b" .*${eggs}.* So did 1 more`),
  );
});

test('the hint keeps the values of an encrypted store to itself', async () => {
  const { nodes, hints } = await group([{}, {}], { store: { encrypt: true } });
  const [a, b] = nodes;
  await a.store.put('pin', 'secret one');
  await b.store.put('pin', 'secret two');
  await sync(a, b);
  expect(hints('write-lost').map(({ message }) => message.includes('secret'))).toEqual([false]);
});

test('under simulate, the change event of each write names its line', async () => {
  const { emulator, eventsOf } = await startEmulator({ simulate: true });
  const device = await emulator.addDevice({ name: 'phone' });
  const { context } = device;
  const expectLines = async (module, lines) => {
    await emulator.settled();
    const events = eventsOf('change').filter((event) => event.module === module);
    expect(events.map(({ location }) => location)).toEqual(
      lines.map((line) => expect.stringContaining(line)),
    );
    expect(Object.keys(events[0])).not.toContain('location');
  };

  const store = await openStore(device);
  const burst = entries(300).map(({ key }) => at(here(), store.put(key, 1)));
  const waiting = [store.backup('copy'), at(here(), store.delete('k0'))];
  await expectLines('kv', await Promise.all([...burst, waiting[1]]));

  const settings = preferences.getPreferencesSync(context, { name: 'settings' });
  await expectLines('preferences', [
    await at(here(), settings.putSync('a', 1)),
    await at(here(), settings.put('b', 1)),
  ]);

  const rdb = await relationalStore.getRdbStore(context, { name: 'a.db', securityLevel: 1 });
  const created = await at(here(), rdb.executeSql('CREATE TABLE t (n)'));
  const transaction = await rdb.createTransaction();
  await transaction.insert('t', { n: 1 });
  const blocked = at(here(), rdb.insert('t', { n: 2 }));
  const committed = await at(here(), transaction.commit());
  await expectLines('relationalStore', [created, committed, await blocked]);

  const object = distributedDataObject.create(context, { n: undefined });
  await object.setSessionId('session');
  await expectLines('dataObject', [await at(here(), (object.n = 1))]);
});
