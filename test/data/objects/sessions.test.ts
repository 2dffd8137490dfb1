import { describe, expect, it } from 'vitest';
import { logOf, startApp, want } from '../../system/ability/support.js';
import { BLANK, startDevices } from './support.js';

const NOTE = { title: 'Milk', tags: ['food'] };

it('gives a joiner the values, and each change to the others only', async () => {
  const { phone, tablet, watch, open, settled, heard, hints } = await startDevices([
    'phone',
    'tablet',
    'watch',
  ]);
  const a = open(phone, NOTE);
  await settled();
  const b = open(tablet, BLANK);
  const elsewhere = open(watch, BLANK, 'other');
  await settled();
  expect(b).toMatchObject(NOTE);
  expect([heard(a), heard(b)]).toEqual([['tablet online'], ['change tags,title', 'phone online']]);

  b.title = 'Tea';
  expect(b.title).toBe('Tea');
  await settled();
  expect([a.title, elsewhere.title]).toEqual(['Tea', undefined]);
  expect([heard(a), heard(b), heard(elsewhere)]).toEqual([['change title'], [], []]);
  expect(hints('object-initial-values')).toEqual([]);
  expect(hints('behaviour-object-peers')).toHaveLength(2);

  b.setSessionId('');
  await settled();
  a.title = 'Later';
  await settled();
  expect([b.title, heard(a)]).toEqual(['Tea', ['tablet offline']]);
});

it('carries values as a device encodes them', async () => {
  const { phone, tablet, open, settled } = await startDevices(['phone', 'tablet']);
  const [a, b] = [open(phone, BLANK), open(tablet, BLANK)];
  const date = new Date(0);
  const same = [NaN, -0, 1e-7, false, '', 'NaN', '{"a":1}', '\0😀', null, { a: [1] }];
  for (const [given, read] of [
    ...same.map((value) => [value, value]),
    [undefined, null],
    [date, date.toJSON()],
  ]) {
    a.title = given;
    await settled();
    expect([a.title, b.title]).toEqual([read, read]);
  }
});

it('reports a conflict across a partition, and converges on the later write', async () => {
  const { phone, tablet, watch, emulator, open, settled, heard, eventsOf } = await startDevices([
    'phone',
    'tablet',
    'watch',
  ]);
  const objects = [open(phone, NOTE), open(tablet, NOTE), open(watch, NOTE)];
  const [a, b, c] = objects;
  await settled();
  heard(a);
  await emulator.partition([phone], [tablet, watch]);
  a.title = 'First';
  a.tags = [];
  await settled();
  b.title = 'Second';
  await settled();
  expect([a.title, c.title, c.tags]).toEqual(['First', 'Second', ['food']]);
  expect(heard(a).sort()).toEqual(['tablet offline', 'watch offline']);

  await emulator.heal();
  await settled();
  for (const object of objects) expect(object).toMatchObject({ title: 'Second', tags: [] });
  expect(heard(a).sort()).toEqual(['change title', 'tablet online', 'watch online']);
  expect(eventsOf('conflict').length).toBeGreaterThan(0);
  for (const conflict of eventsOf('conflict')) {
    expect(conflict).toMatchObject({
      module: 'dataObject',
      storeId: 'room',
      key: 'title',
      winner: { device: 'tablet', value: 'Second' },
      loser: { device: 'phone', value: 'First' },
    });
  }
});

it('converges over links that lose frames', async () => {
  const { emulator, open, settled } = await startDevices(['a', 'b', 'c']);
  const objects = emulator.devices.map((device) =>
    open(device, { n0: undefined, n1: undefined, n2: undefined }),
  );
  for (let round = 0; round < 10; round++) {
    emulator.cutLink('a', 'b', { afterFrames: round });
    objects.forEach((object, index) => (object[`n${index}`] = round));
    await settled();
    for (const object of objects) expect(object).toMatchObject({ n0: round, n1: round, n2: round });
  }
});

it('loses the data on a restart, and gets it back from a member', async () => {
  const { phone, tablet, open, settled, heard } = await startDevices(['phone', 'tablet']);
  const a = open(phone, NOTE);
  open(tablet, BLANK);
  await settled();
  await tablet.restart();
  const b = open(tablet, BLANK);
  await settled();
  expect(b).toMatchObject(NOTE);
  expect(heard(a)).toEqual(['tablet online', 'tablet offline', 'tablet online']);

  await Promise.all([phone.restart(), tablet.restart()]);
  expect(open(phone, BLANK).title).toBeUndefined();
});

it('stops while the permission is revoked', async () => {
  const { phone, tablet, open, settled } = await startDevices(['phone', 'tablet']);
  const [a, b] = [open(phone, NOTE), open(tablet, BLANK)];
  await settled();
  tablet.revokePermission();
  expect(() => open(tablet, BLANK, 'other')).toThrow(expect.objectContaining({ code: '201' }));
  a.title = 'Tea';
  await settled();
  expect(b.title).toBe('Milk');
  tablet.grantPermission();
  await settled();
  expect(b.title).toBe('Tea');
});

it('is covered by snapshots', async () => {
  const { phone, tablet, emulator, open, settled } = await startDevices(['phone', 'tablet']);
  const [a, b] = [open(phone, NOTE), open(tablet, BLANK)];
  await open(phone, { title: 'Kept' }, 'saved').save(tablet.networkId);
  const snapshot = await emulator.snapshot();
  b.title = 'Tea';
  open(tablet, BLANK, 'saved').setSessionId('');
  await emulator.restore(snapshot);
  await settled();
  expect([a.title, b.title, open(tablet, BLANK, 'saved').title]).toEqual(['Milk', 'Milk', 'Kept']);

  await emulator.reset();
  b.tags = [1];
  await settled();
  expect(a).toMatchObject({ title: undefined, tags: [1] });
});

describe("under behaviour: 'device'", () => {
  it('syncs only between collaborators, and says so', async () => {
    const { phone, tablet, watch, emulator, open, settled, hints } = await startDevices(
      ['phone', 'tablet', 'watch'],
      { behaviour: 'device' },
    );
    const [a, b, c] = [open(phone, NOTE), open(tablet, BLANK), open(watch, BLANK)];
    await settled();
    expect(b.title).toBeUndefined();
    expect(hints('object-not-syncing')[0].message).toContain('startAbilityByCall');
    emulator.collaborate(phone, tablet);
    emulator.collaborate(tablet, watch);
    b.tags = [];
    await settled();
    expect([b.title, c.title, a.tags, c.tags]).toEqual(['Milk', undefined, [], []]);
  });

  it('syncs for as long as a call lasts, and leaves when the app ends', async () => {
    const { phone, tablet, emulator } = await startApp(['phone', 'tablet'], {
      behaviour: 'device',
      hints: 'silent',
    });
    const join = (device, source) => {
      const object = device
        .require('@ohos.data.distributedDataObject')
        .create(device.context, source);
      object.setSessionId('room');
      return object;
    };
    let b;
    tablet.app.hooks.onCreate = () => (b = join(tablet, { ...BLANK }));
    const a = join(phone, { ...NOTE });
    const caller = await phone.context.startAbilityByCall(
      want('Home', { deviceId: tablet.networkId }),
    );
    await emulator.settled();
    expect(b.title).toBe('Milk');
    caller.release();
    a.title = 'Tea';
    await emulator.settled();
    expect(b.title).toBe('Milk');

    await tablet.context.terminateSelf();
    await emulator.settled();
    expect([logOf(tablet).at(-1), b.__sessionId]).toEqual(['stage gone', undefined]);
  });
});

describe('the traps', () => {
  it("a joiner's initial values overwrite the session", async () => {
    const { phone, tablet, open, settled, hints } = await startDevices(['phone', 'tablet']);
    const a = open(phone, NOTE);
    await settled();
    open(tablet, { title: '', tags: ['food'] });
    await settled();
    expect(a.title).toBe('');
    expect(hints('object-initial-values')).toMatchObject([
      {
        device: 'tablet',
        message: expect.stringContaining('initial values, in "title". To adopt'),
      },
    ]);
  });

  it('a nested change, or a new property, does not sync', async () => {
    const { phone, tablet, open, settled, hints } = await startDevices(['phone', 'tablet']);
    const [a, b] = [open(phone, NOTE), open(tablet, BLANK)];
    const tags = a.tags;
    tags.push('fresh');
    a.tags = tags;
    await settled();
    expect(hints('object-nested-change')).toEqual([]);

    a.tags.push('lost');
    a.late = 1;
    await settled();
    expect([a.tags, b.tags, b.late]).toEqual([tags, tags, undefined]);
    expect(hints('object-nested-change')[0].message).toContain('"tags"');
    expect(hints('object-new-property')[0].message).toContain('"late"');
  });
});
