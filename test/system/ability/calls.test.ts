import { expect, it } from 'vitest';
import { logOf, startApp, want } from './support.js';

class Text {
  constructor(public text = '') {}
  marshalling = (out) => out.writeString(this.text);
  unmarshalling = (data) => Boolean((this.text = data.readString()));
}

function textOf(sequence) {
  const value = new Text();
  sequence.readParcelable(value);
  return value.text;
}

async function startCallee(names = ['phone', 'tablet'], options = {}) {
  const app = await startApp(names, options);
  const { phone, tablet } = app;
  tablet.app.hooks.onCreate = function () {
    this.callee.on('shout', (data) => new Text(textOf(data).toUpperCase()));
    this.callee.on('nothing', () => null);
  };
  const connect = (name = 'Picker') =>
    phone.context.startAbilityByCall(want(name, { deviceId: tablet.networkId }));
  return { ...app, connect };
}

it('calls a method', async () => {
  const { tablet, connect, emulator } = await startCallee();
  const caller = await connect();
  expect(logOf(tablet)).toEqual(['stage main', 'Picker onCreate 2 {}']);
  expect(textOf(await caller.callWithResult('shout', new Text('hé')))).toBe('HÉ');
  expect(await caller.call('shout', new Text())).toBeUndefined();

  const codeOf = (...args) => caller.call(...args).catch(({ code }) => code);
  expect(await codeOf('whisper', new Text())).toBe(16000050);
  expect(await codeOf('nothing', new Text())).toBe(1);
  expect(await codeOf('shout', 'text')).toBe(401);

  const endings = [];
  caller.onRelease((message) => endings.push(message));
  caller.release();
  expect(() => caller.release()).toThrow('released');
  expect(await codeOf('shout', new Text())).toBe(16200001);
  await emulator.settled();
  expect([endings, logOf(tablet)]).toEqual([['release'], []]);
});

it('refuses a call on its own device, or without the permission', async () => {
  const { phone, connect } = await startCallee();
  await expect(phone.context.startAbilityByCall(want('Picker'))).rejects.toMatchObject({
    code: 16000050,
    hint: expect.stringContaining('own device'),
  });
  phone.revokePermission();
  await expect(connect()).rejects.toMatchObject({ code: 201 });
});

it('calls a new multiton each time, and refuses a specified one and a method registered twice', async () => {
  const { tablet, connect } = await startCallee();
  await expect(connect('Doc')).rejects.toMatchObject({ code: 16000002 });
  await connect('Note');
  await connect('Note');
  expect(tablet.app.instances).toHaveLength(2);
  const { callee } = tablet.app.instances[0];
  expect(() => callee.on('shout', () => null)).toThrow('has been registered');
  callee.off('shout');
  expect(() => callee.off('shout')).toThrow('has not been registered');
});

it.each([
  ['ends', ({ tablet }) => tablet.context.terminateSelf()],
  ['restarts', ({ tablet }) => tablet.restart()],
  ['is cut off', ({ emulator, phone, tablet }) => emulator.partition([phone], [tablet])],
])('tells the caller when the callee %s', async (_, end) => {
  const app = await startCallee();
  const caller = await app.connect();
  const heard = [];
  caller.onRemoteStateChange((state) => heard.push(state));
  caller.on('release', (message) => heard.push(message));
  await app.tablet.launch({ abilityName: 'Picker' });
  await end(app);
  await app.emulator.settled();
  expect([heard[0], heard.at(-1)]).toEqual(['foreground', 'died']);
  await expect(caller.call('shout', new Text())).rejects.toMatchObject({ code: 16200002 });
});

it("is the collaboration that autoSync needs under behaviour: 'device'", async () => {
  const { phone, tablet, watch, connect, emulator } = await startCallee(
    ['phone', 'tablet', 'watch'],
    { behaviour: 'device' },
  );
  const [ofPhone, ofTablet, ofWatch] = await Promise.all(
    [phone, tablet, watch].map(({ context }, index) =>
      emulator.devices[index]
        .require('@ohos.data.distributedKVStore')
        .createKVManager({ context, bundleName: context.applicationInfo.name })
        .getKVStore('notes', { autoSync: true, kvStoreType: 1, securityLevel: 2 }),
    ),
  );
  const { Query } = phone.require('@ohos.data.distributedKVStore');
  const keysOf = async (store) => (await store.getEntries(new Query())).map(({ key }) => key);
  const caller = await connect();
  await ofTablet.put('during', 1);
  await emulator.settled();
  caller.release();
  await emulator.settled();
  await ofTablet.put('later', 1);
  await emulator.settled();
  expect([await keysOf(ofPhone), await keysOf(ofWatch)]).toEqual([['during'], []]);
});

it('carries each type in a MessageSequence, and refuses a read past its end', async () => {
  const { phone } = await startApp(['phone']);
  const { MessageSequence } = phone.require('@kit.IPCKit').rpc;
  const values = {
    Byte: -3,
    Char: 200,
    Short: -300,
    Int: 1 << 30,
    Long: 2 ** 40,
    Float: 0.1,
    Double: -1e300,
    Boolean: true,
    String: 'a😀',
  };
  const message = MessageSequence.create();
  for (const [type, value] of Object.entries(values)) {
    message[`write${type}`](value);
    message[`write${type}Array`]([value, value, value]);
  }
  for (const [type, value] of Object.entries(values)) {
    expect(message[`read${type}`]()).toBe(value);
    expect(message[`read${type}Array`]()).toEqual([value, value, value]);
  }
  expect(() => message.readInt()).toThrow('Failed to read');
  expect(() => message.writeInt('1')).toThrow('takes a number');
  expect(() => message.writeByteArray(Array(300_000).fill(0))).toThrow('Failed to write');
});
