import { expect, test } from 'vitest';
import { replay } from '../../src/index.js';
import { tempDir } from '../support/temp.js';
import * as board from './apps/board.js';
import { page } from './apps/errands.js';
import { BUNDLE, writeApp } from './apps/project.js';

const on = (device) => ({
  tap: (target) => ({ device, do: 'tap', target }),
  beside: (beside, text) => ({ device, do: 'tap', target: { text, beside } }),
  type: (placeholder, text) => ({ device, do: 'type', target: { placeholder }, text }),
  offline: { device, do: 'offline' },
  restart: { device, do: 'restart' },
});
const [phone, tablet] = [on('phone'), on('tablet')];
const add = (device) => [device.type('Errand', 'Zobazi'), device.tap('Add')];
const remove = (device) => device.beside('Zobazi', 'Delete');
const finish = (device) => device.beside('Zobazi', 'Finish');
const memos = [
  phone.tap('Me'),
  phone.type('Memo', 'Zobazi'),
  tablet.tap('Me'),
  tablet.type('Memo', 'Javumu'),
  tablet.tap('Errands'),
];
const twoDays = { do: 'wait', ms: 2 * 86_400_000 };

/** Plays the steps on the app with these traits. For `versions-differ`, the tablet's has none. */
function check(kind, traits, steps) {
  const older = kind === 'versions-differ' ? writeApp(tempDir(), page()) : undefined;
  const devices = [{ name: 'phone' }, { name: 'tablet', type: 'tablet', older: Boolean(older) }];
  return replay(
    { arkdataScenario: 1, devices, older, finding: { kind }, steps: steps.flat() },
    { project: writeApp(tempDir(), page(...traits), 2) },
  );
}

test.each([
  [
    'a change against a soft delete',
    'lost-update',
    ['soft-deletes'],
    [add(phone), tablet.offline, finish(phone), remove(tablet)],
  ],
  [
    'a tombstone purged at a restart',
    'lost-update',
    ['soft-deletes'],
    [add(phone), remove(phone), phone.restart],
  ],
  [
    'a tombstone purged at the last launch',
    'not-saved',
    ['soft-deletes'],
    [add(phone), remove(phone)],
  ],
  ['what expires at a restart', 'lost-update', ['expires'], [add(phone), twoDays, phone.restart]],
  ['what expires at the last launch', 'not-saved', ['expires'], [add(phone), twoDays]],
  [
    'two debounced edits of one field',
    'lost-update',
    [],
    [
      phone.tap('Me'),
      tablet.tap('Me'),
      tablet.offline,
      phone.type('Memo', 'Zobazi'),
      tablet.type('Memo', 'Javumu'),
    ],
  ],
  [
    'a count for each device',
    'lost-update',
    [],
    [
      phone.tap('Me'),
      tablet.tap('Me'),
      tablet.tap('Drink'),
      phone.tap('Drink'),
      phone.restart,
      phone.tap('Me'),
      phone.tap('Drink'),
    ],
  ],
  [
    'a hidden count whose digit is in another line',
    'lost-update',
    [],
    [add(phone), tablet.offline, finish(phone), finish(tablet)],
  ],
  [
    'what waits for Sync or a launch',
    'not-synced',
    ['sync-button'],
    [tablet.offline, add(phone), phone.restart],
  ],
  [
    'a cache that drops what a peer deleted',
    'not-saved',
    ['cache', 'deaf-to-deletes'],
    [add(phone), remove(tablet)],
  ],
  ['a cache that follows', 'not-synced', ['cache', 'never-rebuilt'], [add(phone), remove(phone)]],
  [
    'a refused tap that stores when it is played again',
    'stale-screen',
    ['cache', 'local', 'never-rebuilt'],
    [add(phone), phone.tap('Add')],
  ],
  ['a status line in a list', 'stale-screen', ['journal'], [add(phone)]],
  ['a launch that writes', 'stale-screen', ['presence'], [add(phone), remove(phone)]],
  ['an added field with a default', 'versions-differ', ['author'], [add(tablet)]],
  ['a line that differs from launch to launch', 'versions-differ', [], memos],
  ['what a peer overwrites during the kill', 'not-saved', [], memos],
])('%s is no %s', async (_, kind, traits, steps) => {
  await expect(check(kind, traits, steps)).resolves.toBeUndefined();
});

test.each([
  ['a wipe at a restart', 'lost-update', ['wipes'], [add(phone), phone.restart], /deleted it/],
  ['a wipe at the last launch', 'not-saved', ['wipes'], [add(phone)], /itself removes it/],
  [
    'a cache that misses a deletion until a launch',
    'stale-screen',
    ['cache', 'deaf-to-deletes'],
    [add(phone), remove(tablet)],
    /phone still shows/,
  ],
  [
    'a cache that misses a deletion for good',
    'not-synced',
    ['cache', 'deaf-to-deletes', 'never-rebuilt'],
    [add(phone), remove(phone)],
    /still shows it/,
  ],
  [
    'a missed deletion where each launch writes',
    'stale-screen',
    ['presence', 'deaf-to-deletes'],
    [add(phone), remove(phone)],
    /tablet still shows "Zobazi"/,
  ],
  ['a count of open items', 'stale-screen', ['count-not-refreshed'], [add(phone)], /"0 open"/],
  [
    'an added field with no default',
    'versions-differ',
    ['author', 'no-default'],
    [add(tablet)],
    /by undefined/,
  ],
  ['a renamed field', 'versions-differ', ['renamed'], [add(tablet)], /Zobazi/],
])('%s is a %s', async (_, kind, traits, steps, message) => {
  await expect(check(kind, traits, steps)).rejects.toThrow(message);
});

const opening = (store) => `import { distributedKVStore as kv } from '@kit.ArkData';
@Entry @Component struct Index {
  @State count: number = 0;
  @State isOn: boolean = false;
  store?: kv.SingleKVStore;
  async aboutToAppear() {
    this.store = await kv.createKVManager({ context: getContext(this), bundleName: '${BUNDLE}' })
      .getKVStore('s', { kvStoreType: 1, securityLevel: 2, autoSync: true });
    ${store}
  }`;

test.each([
  [
    'a count that each device keeps in memory, and only writes',
    'lost-update',
    `${opening('')} build() { Column() { Text('Move ' + this.count)
      Button('Play').onClick(() => this.store!.put('move', ++this.count)) } } }`,
    ['phone', 'tablet'].map((device) => ({ device, do: 'tap', target: 'Play' })),
  ],
  [
    'a page whose way back stores one more row',
    'stale-screen',
    `${opening("this.count = (await this.store.getEntries('lap')).length;")}
      build() { Column() { if (this.isOn) { Text('Laps ' + this.count) } else {
        Button('Finish').onClick(() => { this.store!.put('lap' + Date.now(), 1); this.count++; this.isOn = true; })
      } } } }`,
    [{ device: 'phone', do: 'tap', target: 'Finish' }],
  ],
])('no alarm for %s', async (_, kind, code, steps) => {
  const scenario = { arkdataScenario: 1, finding: { kind }, steps };
  await expect(replay(scenario, { project: writeApp(tempDir(), code) })).resolves.toBeUndefined();
});

test('no alarm for a data object that ends with the last app to hold it', async () => {
  const idea = (text) => [
    { device: 'tablet', do: 'type', target: { placeholder: 'Idea' }, text },
    { device: 'tablet', do: 'submit', target: { placeholder: 'Idea' } },
  ];
  const play = (variant, steps) =>
    replay(
      { arkdataScenario: 1, finding: { kind: 'lost-update' }, steps: steps.flat() },
      { project: writeApp(tempDir(), board.page(variant)) },
    );
  await play('sound', [
    idea('Juguzu'),
    { device: 'phone', do: 'kill' },
    tablet.restart,
    idea('Jobuku'),
  ]);
  await expect(play('starts-empty', [idea('Juguzu'), tablet.restart])).rejects.toThrow('Juguzu');
});
