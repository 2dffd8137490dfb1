import { describe, expect, it } from 'vitest';
import { startApp, want } from '../../system/ability/support.js';
import { BLANK, NO_ASSET, startDevices, textAt, writeAsset } from './support.js';

describe.each(['documented', 'device'])('under %s', (behaviour) => {
  async function startPair() {
    const started = await startDevices(['phone', 'tablet'], { behaviour });
    started.emulator.collaborate(started.phone, started.tablet);
    return started;
  }

  it('delivers every write before a leave, even in the turn of the join', async () => {
    const { phone, tablet, emulator, open, settled, heard } = await startPair();
    const b = open(tablet, BLANK);
    await settled();
    emulator.setLink(phone, tablet, { latencyMs: 20 });
    const a = open(phone, { title: 'Draft', tags: [] });
    a.title = 'Final';
    a.setSessionId('');
    await settled();
    expect([b.title, heard(b).at(-1)]).toEqual(['Final', 'phone offline']);

    a.setSessionId('room');
    for (let count = 1; count <= 100; count++) a.title = await count;
    a.setSessionId('');
    await settled();
    expect(b.title).toBe(100);
  });

  it("delivers an asset's file after the writer has left", async () => {
    const { phone, tablet, open, settled } = await startPair();
    const [a, b] = [open(phone, { photo: NO_ASSET }), open(tablet, { photo: NO_ASSET })];
    await settled();
    a.photo = writeAsset(phone, 'photo', 'last');
    a.setSessionId('');
    await settled();
    await phone.goOffline();
    expect(textAt(tablet, b.photo.path)).toBe('last');
  });

  it('stamps a write when it is assigned', async () => {
    const { phone, tablet, open, settled } = await startPair();
    const a = open(phone, BLANK);
    await settled();
    const b = open(tablet, BLANK);
    b.title = 'First';
    a.title = 'Second';
    await settled();
    expect([a.title, b.title]).toEqual(['Second', 'Second']);
  });

  it('joins and saves with more than a frame holds', async () => {
    const { phone, tablet, open, settled } = await startPair();
    const large = {
      title: '"'.repeat(2_000_000),
      tags: '😀'.repeat(1_000_000),
      more: 'x'.repeat(4e6),
    };
    const blank = { ...BLANK, more: undefined };
    const b = open(tablet, blank);
    await settled();
    open(phone, large);
    await open(phone, large, 'saved').save(tablet.networkId);
    await settled();
    for (const object of [b, open(tablet, blank, 'saved')]) {
      expect(Object.keys(large).filter((name) => object[name] !== large[name])).toEqual([]);
    }
  });

  it('sends no more for the 40th rejoin or restart than for the 10th', async () => {
    const { phone, tablet, open, settled } = await startPair();
    open(tablet, BLANK);
    const costs = [];
    for (let round = 10; round < 50; round++) {
      if (round % 2 === 0) await phone.restart();
      const before = phone.traffic.bytes + tablet.traffic.bytes;
      const a = open(phone, BLANK);
      await settled();
      a.title = round;
      a.setSessionId('');
      await settled();
      costs.push(phone.traffic.bytes + tablet.traffic.bytes - before);
    }
    expect(costs[39]).toBeLessThan(costs[9] * 1.05);
  });

  it.each(['phone', 'tablet'])(
    'does not save to a peer without the permission on the %s',
    async (name) => {
      const { phone, tablet, emulator, open } = await startPair();
      const a = open(phone, { title: 'Milk' });
      const denied = { phone, tablet }[name];
      denied.denyPermission();
      await expect(a.save(tablet.networkId)).rejects.toHaveProperty(
        'hint',
        expect.stringContaining('denied'),
      );
      a.setSessionId('');
      await emulator.settled();
      denied.grantPermission();
      expect(open(tablet, BLANK).title).toBeUndefined();
    },
  );
});

it('delivers the last write of a call', async () => {
  const { phone, tablet, emulator } = await startApp(['phone', 'tablet'], {
    behaviour: 'device',
    hints: 'silent',
  });
  const join = (device) => {
    const object = device
      .require('@ohos.data.distributedDataObject')
      .create(device.context, { ...BLANK });
    object.setSessionId('room');
    return object;
  };
  let b;
  tablet.app.hooks.onCreate = () => (b = join(tablet));
  const a = join(phone);
  const caller = await phone.context.startAbilityByCall(
    want('Home', { deviceId: tablet.networkId }),
  );
  await emulator.settled();
  a.title = 'Bye';
  caller.release();
  await emulator.settled();
  expect(b.title).toBe('Bye');
});

it('counts an assignment for killAfter, and delivers it', async () => {
  const { phone, tablet, emulator, open, settled } = await startDevices(['phone', 'tablet'], {
    simulate: true,
  });
  emulator.setLink(phone, tablet, { latencyMs: 50 });
  phone.killAfter({ writes: 1 });
  const [a, b] = [open(phone, { title: 'Milk' }), open(tablet, BLANK)];
  await settled();
  a.title = 'Last';
  await settled();
  expect([b.title, a.__sessionId]).toEqual(['Last', undefined]);
});

it('names the line of each assignment under simulate', async () => {
  const { phone, open, eventsOf } = await startDevices(['phone'], { simulate: true });
  const a = open(phone, BLANK);
  for (let count = 0; count < 100; count++) a.title = count;
  const lines = eventsOf('change').map(({ location }) => location);
  expect(lines).toEqual(Array(100).fill(expect.stringMatching(/no-loss\.test\.ts:\d+:\d+$/)));
});

describe('an asset and its file', () => {
  async function startThree() {
    const started = await startDevices(['phone', 'tablet', 'watch']);
    const objects = started.emulator.devices.map((device) =>
      started.open(device, { photo: NO_ASSET }),
    );
    objects[0].photo = writeAsset(started.phone, 'photo', 'old');
    await started.settled();
    return { ...started, objects };
  }

  it('change together behind a relay', async () => {
    const { phone, watch, emulator, settled, objects } = await startThree();
    const [a, , c] = objects;
    const seen = [];
    c.on('change', () => seen.push([c.photo.size, textAt(watch, c.photo.path)]));
    await emulator.partition([phone], [watch]);
    emulator.setLink('phone', 'tablet', { latencyMs: 20 });
    a.photo = writeAsset(phone, 'photo', 'newer');
    await settled();
    expect(seen).toEqual([['5', 'newer']]);
  });

  it('stay as they were while a broken link holds the file back', async () => {
    const { phone, tablet, watch, emulator, settled, objects } = await startThree();
    const [a, b] = objects;
    await watch.goOffline();
    const stateOf = () => [Number(b.photo.size), textAt(tablet, b.photo.path).length];
    const seen = [];
    b.on('status', (_, __, state) => seen.push([state, ...stateOf()]));
    await settled();
    seen.length = 0;
    emulator.cutLink(phone, tablet, { afterBytes: 3e6 });
    a.photo = writeAsset(phone, 'photo', 'x'.repeat(5e6));
    await settled();
    expect(seen).toEqual([
      ['offline', 3, 3],
      ['online', 5e6, 5e6],
    ]);
  });

  it('leave one file in the folder, whatever the other devices hold', async () => {
    const { tablet, hints } = await startThree();
    const { listFileSync } = tablet.require('@ohos.file.fs');
    expect(listFileSync(tablet.context.distributedFilesDir)).toEqual(['photo']);
    expect(hints('behaviour-distributed-files')).toEqual([]);
  });

  it('are not passed on by a device whose level is too low for the file', async () => {
    const { phone, tablet, emulator, open, settled, hints } = await startDevices([
      'phone',
      'tablet',
    ]);
    const watch = await emulator.addDevice({ name: 'watch', securityLevel: 2 });
    const [a, b, c] = [phone, tablet, watch].map((device) => open(device, { photo: NO_ASSET }));
    await emulator.partition([phone], [tablet]);
    a.photo = writeAsset(phone, 'photo', 'private');
    await settled();
    await emulator.heal();
    await settled();
    await phone.goOffline();
    expect([textAt(tablet, b.photo.path), c.photo.size]).toEqual(['private', '7']);
    expect(hints('object-asset-missing')).toMatchObject([
      { device: 'watch', message: expect.stringContaining('label s3') },
    ]);
  });

  it('are not undone by a saved copy that arrives late', async () => {
    const { phone, tablet, open, settled } = await startDevices(['phone', 'tablet'], {
      behaviour: 'device',
    });
    const a = open(phone, { photo: writeAsset(phone, 'photo', 'old') });
    const b = open(tablet, { photo: writeAsset(tablet, 'photo', 'newer') });
    await a.save(tablet.networkId);
    await settled();
    expect([b.photo.size, textAt(tablet, b.photo.path)]).toEqual(['5', 'newer']);
  });
});
