import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { inspect } from 'node:util';
import { describe, expect, it, onTestFinished, vi } from 'vitest';
import { registerStandIn } from '../../src/index.js';
import { isPlatformModule, TABLES } from '../../src/loader/modules.js';
import { tempDir } from '../support/temp.js';
import { startPhone, thrownBy } from './support.js';

const { aliases: ALIASES, kits: KITS, modules: MODULES } = TABLES;

const everywhere = (specifier, members) => onTestFinished(registerStandIn(specifier, members));

describe('the registry', () => {
  it('gives the same object under a kit and under every spelling of the module', async () => {
    const { phone } = await startPhone();
    for (const [kit, members] of Object.entries(KITS)) {
      for (const [name, specifier] of Object.entries(members)) {
        expect(MODULES).toHaveProperty([specifier]);
        expect(phone.require(kit)[name]).toBe(phone.require(specifier).default);
      }
    }
    for (const [alias, specifier] of Object.entries(ALIASES)) {
      expect(phone.require(alias)).toBe(phone.require(specifier));
    }
  });

  it('makes a module once per device', async () => {
    const { emulator, phone } = await startPhone();
    const tablet = await emulator.addDevice({ name: 'tablet' });
    expect(phone.require('@ohos.hilog')).toBe(phone.require('@ohos.hilog'));
    expect(phone.require('@ohos.hilog')).not.toBe(tablet.require('@ohos.hilog'));
  });

  it('tells platform modules from packages and files', async () => {
    const platform = ['@kit.A', '@ohos.a.b', '@system.a', '@hms.a.b', '@arkts.lang', 'libentry.so'];
    expect(platform.filter((name) => isPlatformModule(name))).toEqual(platform);
    const others = ['@ohos/hypium', './libentry.so', 'libsql', 'constructor', '@kit.'];
    expect(others.filter((name) => isPlatformModule(name))).toEqual([]);
    const { phone } = await startPhone();
    expect(() => phone.require('./Model.ets')).toThrow(/Use load/);
  });

  it('lets a test spy on a member that is not emulated', async () => {
    const { phone } = await startPhone();
    const { promptAction } = phone.require('@kit.ArkUI');
    const router = phone.require('@ohos.router').default;
    const util = phone.require('@ohos.util').default;
    for (const [holder, name] of [
      [promptAction, 'showToast'],
      [router, 'back'],
      [util, 'getHash'],
    ]) {
      const spy = vi.spyOn(holder, name).mockReturnValue('mocked');
      expect(holder[name]()).toBe('mocked');
      spy.mockRestore();
      expect(() => holder[name]()).toThrow('is not emulated');
    }
  });

  it('lets a test spy on a member', async () => {
    const { phone } = await startPhone();
    const { util } = phone.require('@kit.ArkTS');
    vi.spyOn(util, 'generateRandomUUID').mockReturnValue('fixed');
    expect(phone.require('@ohos.util').generateRandomUUID()).toBe('fixed');
  });
});

describe('what is not emulated', () => {
  it('can be read, combined, printed, awaited and extended', async () => {
    const { phone } = await startPhone();
    const { socket } = phone.require('@kit.NetworkKit');
    expect(socket.Flags.A).toBe(socket.Flags.A);
    expect(socket.Flags.A).not.toBe(socket.Flags.B);
    expect(socket.Flags.A | socket.Flags.B).toBe(0);
    expect(`${socket.Flags.A}`).toBe('[not emulated: socket.Flags.A of @kit.NetworkKit]');
    expect(inspect(socket)).toBe('[not emulated: socket of @kit.NetworkKit]');
    expect(await socket).toBe(socket);
    class Stub extends socket.Base {
      answer = 42;
    }
    expect(new Stub()).toBeInstanceOf(socket.Base);
    expect(new Stub().answer).toBe(42);
    expect(Stub.instance).toBeUndefined();
  });

  it.each([
    ['@kit.NetworkKit', (m) => m.socket.create(), '{ socket: { create: () => ... } }'],
    ['@ohos.router', (m) => m.default.back(), '{ back: () => ... }'],
    ['libentry.so', (m) => m.add(1, 2), '{ add: () => ... }'],
    ['@ohos.util', (m) => new m.RationalNumber(), '{ RationalNumber: class { ... } }'],
    ['@arkts.math.Decimal', (m) => new m.default(), '{ default: class { ... } }'],
  ])('says how to supply a stand-in when %s is called', async (specifier, use, example) => {
    const { phone, eventsOf } = await startPhone();
    const error = thrownBy(() => use(phone.require(specifier)));
    expect(error.code).toBe(801);
    expect(error.message).toContain(`registerStandIn('${specifier}', ${example})`);
    expect(eventsOf('hint')).toMatchObject([{ id: 'not-emulated', message: error.message }]);
  });

  it('names the successor of a deprecated module', async () => {
    const { phone } = await startPhone();
    expect(() => phone.require('@ohos.fileio').default.chownSync({})).toThrow(
      /deprecated: use fileIo from '@kit.CoreFileKit'/,
    );
  });
});

describe('stand-ins', () => {
  it('reach an object that was imported earlier, until they are taken away', async () => {
    const { phone } = await startPhone();
    const { socket } = phone.require('@kit.NetworkKit');
    const { create } = socket;
    const remove = phone.standIn('@kit.NetworkKit', {
      socket: {
        GET: 'GET',
        create() {
          return this.GET;
        },
      },
    });
    expect([socket.GET, socket.create(), create()]).toEqual(['GET', 'GET', 'GET']);
    remove();
    expect(() => socket.create()).toThrow(/not emulated/);
  });

  it("prefer a device's own to those for every device, also after a restart", async () => {
    const { emulator, phone } = await startPhone();
    const tablet = await emulator.addDevice({ name: 'tablet' });
    phone.standIn('libentry.so', { name: () => 'own' });
    everywhere('libentry.so', { name: () => 'shared', add: (a, b) => a + b });
    await phone.restart();
    expect(phone.require('libentry.so').default.name()).toBe('own');
    expect(phone.require('libentry.so').add(1, 2)).toBe(3);
    expect(tablet.require('libentry.so').name()).toBe('shared');
  });

  it('replace single members of an emulated module, under either name', async () => {
    const { phone } = await startPhone();
    phone.standIn('@kit.BasicServicesKit', { deviceInfo: { brand: 'Acme' } });
    phone.standIn('@ohos.deviceInfo', { chipType: 'X1' });
    const { brand, chipType, deviceType } = phone.require('@kit.BasicServicesKit').deviceInfo;
    expect([brand, chipType, deviceType]).toEqual(['Acme', 'X1', 'phone']);
  });

  it('supply a class, also to a subclass declared earlier', async () => {
    const { phone } = await startPhone();
    const Early = phone.require('@arkts.math.Decimal').default;
    class Sub extends Early {}
    phone.standIn('@arkts.math.Decimal', { default: Map });
    expect(phone.require('@arkts.math.Decimal').default).toBe(Map);
    expect(new Early([[1, 2]]).get(1)).toBe(2);
    expect(new Sub([[1, 2]]).get(1)).toBe(2);
  });

  it('supply members of a context', async () => {
    const { phone } = await startPhone();
    const { resourceManager } = phone.context;
    expect(() => resourceManager.getStringSync(1)).toThrow('Invalid resource ID');
    phone.standIn('@kit.AbilityKit', {
      Context: { resourceManager: { getStringSync: () => 'a' } },
    });
    expect(resourceManager.getStringSync(1)).toBe('a');
  });

  it('serve app code as packages and as globals', async () => {
    const { phone } = await startPhone();
    const file = join(tempDir(), 'Model.ets');
    writeFileSync(file, "import { get } from '@acme/http';\nexport const got = get(BASE_URL);");
    phone.standIn('@acme/http', { get: (url) => `got ${url}` });
    everywhere('globalThis', { BASE_URL: '/notes' });
    expect((await phone.load(file)).got).toBe('got /notes');
  });

  it('refuse what is not a specifier and an object', () => {
    expect(() => registerStandIn('', {})).toThrow(/needs a specifier/);
    expect(() => registerStandIn('@ohos.router', Map)).toThrow(/under `default`/);
  });
});
