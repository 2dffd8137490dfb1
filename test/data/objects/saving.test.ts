import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { BLANK, NO_ASSET, startDevices, textAt, writeAsset } from './support.js';

it('restores a local copy once, also after a restart', async () => {
  const { phone, open, settled, heard } = await startDevices(['phone']);
  const first = open(phone, { title: 'Milk', tags: Infinity });
  first.title = 'Tea';
  expect(await first.save('local')).toEqual({ sessionId: 'room', version: 1, deviceId: 'local' });
  await phone.restart();
  const second = open(phone, BLANK);
  expect(second).toMatchObject({ title: 'Tea', tags: Infinity });
  await settled();
  expect(heard(second)).toEqual(['local restored']);
  second.setSessionId();
  expect(open(phone, BLANK).title).toBeUndefined();
});

it("hands a copy to one peer, without a call, under behaviour: 'device'", async () => {
  const { phone, tablet, watch, open, hints } = await startDevices(['phone', 'tablet', 'watch'], {
    behaviour: 'device',
  });
  await open(phone, { title: 'Milk', tags: [1] }).save(tablet.networkId);
  await tablet.restart();
  expect(open(tablet, { title: undefined, tags: [2] })).toMatchObject({ title: 'Milk', tags: [2] });
  expect(hints('object-initial-values')[0].message).toContain('what was saved');
  expect(open(watch, BLANK).title).toBeUndefined();
});

it('fills only what is absent when the copy comes after the join', async () => {
  const { phone, tablet, open, settled, heard } = await startDevices(['phone', 'tablet'], {
    behaviour: 'device',
  });
  const b = open(tablet, { title: 'Mine', tags: undefined });
  await open(phone, { title: 'Milk', tags: [1] }).save(tablet.networkId);
  await settled();
  expect(b).toMatchObject({ title: 'Mine', tags: [1] });
  expect(heard(b)).toEqual(['change tags', 'local restored']);
});

it('lets a write beat the saved copy that was on its way', async () => {
  const { phone, tablet, emulator, open, settled } = await startDevices(['phone', 'tablet'], {
    behaviour: 'device',
    simulate: true,
  });
  const [a, b] = [open(phone, { title: 'Milk' }), open(tablet, BLANK)];
  const saving = a.save(tablet.networkId);
  a.title = 'Tea';
  await saving;
  expect(b.title).toBe('Milk');
  emulator.collaborate('phone', 'tablet');
  await settled();
  expect([a.title, b.title]).toEqual(['Tea', 'Tea']);
});

it('revokes copies, and rejects blankly with a hint for a device out of reach', async () => {
  const { phone, tablet, emulator, open } = await startDevices(['phone', 'tablet']);
  const a = open(phone, { title: 'Milk' });
  await a.save(tablet.networkId);
  await a.save('local');
  expect(await a.revokeSave()).toEqual({ sessionId: 'room' });
  await emulator.partition([phone], [tablet]);
  const error = await a.save(tablet.networkId).catch((error) => error);
  expect([Object.keys(error), error.hint]).toEqual([[], expect.stringContaining('partition')]);
  a.setSessionId('');
  expect([open(phone, BLANK).title, open(tablet, BLANK).title]).toEqual([undefined, undefined]);
});

describe('the file of saved objects', () => {
  async function saveSome(count) {
    const started = await startDevices(['phone']);
    for (let index = 0; index < count; index++) {
      const object = started.open(started.phone, { title: index }, `s${index}`);
      await object.save('local');
      object.setSessionId('');
    }
    const folder = join(started.emulator.dataDir, 'devices', 'phone', 'objects');
    const titleIn = (id) => started.open(started.phone, BLANK, id).title;
    return { ...started, folder, file: join(folder, 'com.example.app.json'), titleIn };
  }

  it('holds the newest 16, for a day', async () => {
    const { file, titleIn } = await saveSome(17);
    const content = JSON.parse(readFileSync(file, 'utf8'));
    content.saved[0].savedAt -= 25 * 3600_000;
    writeFileSync(file, JSON.stringify(content));
    expect(['s0', 's1', 's2'].map(titleIn)).toEqual([undefined, undefined, 2]);
  });

  it('is moved aside when it is damaged', async () => {
    const { folder, file, titleIn, hints } = await saveSome(1);
    writeFileSync(file, '{"format":1,"saved":[3');
    expect(titleIn('s0')).toBeUndefined();
    expect(readdirSync(folder)).toEqual(['com.example.app.json.aside-1']);
    expect(hints('object-file-unreadable')).toHaveLength(1);
  });

  it('is left as it is when a later release wrote it', async () => {
    const { emulator, phone, open, file } = await saveSome(1);
    writeFileSync(file, '{"format":2}');
    const error = await open(phone, BLANK)
      .save('local')
      .catch((error) => error);
    await emulator.reset();
    expect(error.hint).toContain('from a later release');
    expect(readFileSync(file, 'utf8')).toBe('{"format":2}');
  });
});

describe('assets', () => {
  it('bring their file before the change is announced', async () => {
    const { phone, tablet, open, settled, heard } = await startDevices(['phone', 'tablet']);
    const [a, b] = [open(phone, { photo: NO_ASSET }), open(tablet, { photo: NO_ASSET })];
    const lengths = [];
    b.on('change', () => lengths.push(textAt(tablet, b.photo.path).length));
    a.photo = writeAsset(phone, 'my photo.txt', 'x'.repeat(5_000_000));
    await settled();
    a.photo.size = writeAsset(phone, 'my photo.txt', 'small').size;
    await settled();
    expect(lengths).toEqual([5_000_000, 5]);
    expect(heard(b).at(-1)).toBe('change photo');
    expect(() => (a.photo = {})).toThrow(expect.objectContaining({ code: 401 }));
  });

  it('travel with a saved copy', async () => {
    const { phone, tablet, open, settled, heard } = await startDevices(['phone', 'tablet']);
    const a = open(phone, {}, '');
    await a.setAssets('files', [
      writeAsset(phone, 'a.txt', 'A').uri,
      writeAsset(phone, 'b.txt', 'B').uri,
    ]);
    a.setSessionId('room');
    expect(() => a.setAsset('more', 'x')).toThrow(expect.objectContaining({ code: 15400003 }));
    await a.save(tablet.networkId);
    a.setSessionId('');
    const b = open(tablet, { files: undefined });
    await settled();
    expect(b.files.map(({ path }) => textAt(tablet, path))).toEqual(['A', 'B']);
    expect(heard(b)).toEqual(['progress 100', 'local restored']);
  });

  it.each([
    ['absent.txt', 'cannot read'],
    ['../base/files/secret.txt', 'not in distributedFilesDir'],
  ])('report that the file %s stayed behind', async (name, reason) => {
    const { phone, tablet, open, settled, heard, hints } = await startDevices(['phone', 'tablet'], {
      behaviour: 'device',
    });
    await open(phone, { photo: { ...NO_ASSET, name } }).save(tablet.networkId);
    const b = open(tablet, { photo: NO_ASSET });
    await settled();
    expect(heard(b)).toEqual(['progress -1', 'local restored']);
    expect(hints('object-asset-missing')[0].message).toContain(reason);
  });
});
