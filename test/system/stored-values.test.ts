// The modules whose results apps put into their stores: hashes, ciphers and times.
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { writeProject } from '../support/project.js';
import { startPhone, thrownBy } from './support.js';

const bytes = (text, encoding = 'utf8') => ({ data: new Uint8Array(Buffer.from(text, encoding)) });
const writeBareProject = () =>
  writeProject({
    'AppScope/app.json5': `{ app: { bundleName: 'com.example.bare' } }`,
    'entry/src/main/module.json5': `{ module: { name: 'entry', type: 'entry' } }`,
  });
const hex = (blob) => Buffer.from(blob.data).toString('hex');

describe('cryptoFramework', () => {
  const start = async () =>
    (await startPhone()).phone.require('@kit.CryptoArchitectureKit').cryptoFramework;
  const zeros = (length) => ({ data: new Uint8Array(length) });
  const gcm = { algName: 'GcmParamsSpec', iv: zeros(12), aad: zeros(0), authTag: zeros(16) };

  test('hashes in each form', async () => {
    const crypto = await start();
    const md = crypto.createMd('SHA256');
    await md.update(bytes('a'));
    md.updateSync(bytes('bc'));
    const digest = await new Promise((resolve) => md.digest((_, blob) => resolve(blob)));
    expect(hex(digest)).toBe('ba7816bf8f01cfea414140de5dae2223b00361a396177a9cb410ff61f20015ad');
    expect(digest.data.buffer.byteLength).toBe(md.getMdLength());
    expect(thrownBy(() => md.updateSync('text'))).toMatchObject({ code: 401 });

    // RFC 2202, case 2.
    const mac = crypto.createMac('SHA1');
    await mac.init(await crypto.createSymKeyGenerator('HMAC').convertKey(bytes('Jefe')));
    await mac.update(bytes('what do ya want for nothing?'));
    expect(hex(await mac.doFinal())).toBe('effcdf6ae5eb2fa2d27416d5f184df9c259a7c79');
  });

  test('AES gives the known ciphertext, with the tag last in GCM', async () => {
    const crypto = await start();
    const key = crypto.createSymKeyGenerator('AES128').convertKeySync(zeros(16));
    const encrypt = async (name, params) => {
      const cipher = crypto.createCipher(name);
      await cipher.init(crypto.CryptoMode.ENCRYPT_MODE, key, params);
      return hex(await cipher.doFinal(zeros(16)));
    };
    expect(await encrypt('AES128|ECB|NoPadding', null)).toBe('66e94bd4ef8a2c3b884cfa59ca342b2e');
    expect(await encrypt('AES128|GCM|PKCS7', gcm)).toBe(
      '0388dace60b6a392f328c2b971b2fe78ab6e47d42cec13bdf53a67b21257bddf',
    );
  });

  test.each(['CBC', 'CTR', 'GCM'])('%s gives back what it was given', async (mode) => {
    const crypto = await start();
    const key = await crypto.createSymKeyGenerator('AES256').generateSymKey();
    const algName = mode === 'GCM' ? 'GcmParamsSpec' : 'IvParamsSpec';
    const params = {
      algName,
      iv: crypto.createRandom().generateRandomSync(16),
      aad: bytes('note'),
    };
    const cipher = crypto.createCipher(`AES256|${mode}|PKCS7`);
    cipher.initSync(0, key, params);
    const { data } = cipher.doFinalSync(bytes('secret'));
    const end = mode === 'GCM' ? -16 : undefined;
    cipher.initSync(1, key, { ...params, authTag: { data: data.slice(end) } });
    expect(cipher.doFinalSync({ data: data.slice(0, end) })).toEqual(bytes('secret'));
  });

  test('a wrong key or tag fails, and another algorithm says that it is not emulated', async () => {
    const crypto = await start();
    const generator = crypto.createSymKeyGenerator('AES128');
    await expect(generator.convertKey(zeros(5))).rejects.toMatchObject({ code: 401 });
    const cipher = crypto.createCipher('AES128|GCM|NoPadding');
    await cipher.init(1, await generator.convertKey(zeros(16)), gcm);
    await expect(cipher.doFinal(zeros(16))).rejects.toMatchObject({ code: 17630001 });
    expect(thrownBy(() => crypto.createCipher('RSA1024|PKCS1'))).toMatchObject({ code: 801 });
    expect(thrownBy(() => crypto.createCipher('AES128|CBC|ZeroPadding')).code).toBe(801);
    expect(thrownBy(() => cipher.getCipherSpec(100)).code).toBe(801);
  });

  test.each([
    ['ECB', undefined],
    ['CBC', { iv: zeros(16) }],
    ['CBC', { algName: 'IvParamsSpec', iv: zeros(12) }],
    ['GCM', { ...gcm, algName: 'IvParamsSpec' }],
    ['GCM', { ...gcm, aad: undefined }],
  ])('%s refuses parameters that a device refuses (%#)', async (mode, params) => {
    const crypto = await start();
    const key = crypto.createSymKeyGenerator('AES128').generateSymKeySync();
    const cipher = crypto.createCipher(`AES128|${mode}|PKCS7`);
    expect(thrownBy(() => cipher.initSync(0, key, params)).code).toBe(crypto.Result.INVALID_PARAMS);
    expect(thrownBy(() => cipher.doFinalSync(null)).code).toBe(401);
  });

  test('a hash that has ended gives no second result', async () => {
    const crypto = await start();
    const md = crypto.createMd('MD5');
    const mac = crypto.createMac({ algName: 'HMAC', mdName: 'SHA1' });
    mac.initSync(crypto.createSymKeyGenerator('HMAC|SHA1').generateSymKeySync());
    for (const end of [md.digestSync, mac.doFinalSync]) {
      end();
      expect(thrownBy(end).code).toBe(17630001);
    }
  });

  test('what is made from a skipped call is skipped too, and never a real value', async () => {
    const { phone } = await startPhone({ project: writeBareProject() });
    const crypto = phone.require('@ohos.security.cryptoFramework');
    const secret = await crypto.createKdf('X963KDF|SHA256').generateSecret({});
    const generator = crypto.createSymKeyGenerator('AES128');
    const cipher = crypto.createCipher('AES128|ECB|NoPadding');
    await cipher.init(0, await generator.convertKey(secret), null);
    const md = crypto.createMd('SHA256');
    await md.update({ data: secret.data });
    for (const { data } of [await cipher.doFinal(zeros(16)), md.digestSync()]) {
      expect(String(data)).toMatch(/^\[skipped: createKdf/);
    }
    await cipher.init(0, await generator.convertKey(zeros(16)), null);
    expect(hex(await cipher.doFinal(zeros(16)))).toBe('66e94bd4ef8a2c3b884cfa59ca342b2e');
  });
});

test("systemDateTime reads the app's clock", async () => {
  const { systemDateTime } = (await startPhone()).phone.require('@kit.BasicServicesKit');
  vi.useFakeTimers({ now: 1234 });
  onTestFinished(() => vi.useRealTimers());
  expect([systemDateTime.getTime(), systemDateTime.getTime(true)]).toEqual([1234, 1234e6]);
  expect(await systemDateTime.getCurrentTime()).toBe(1234);
});

test("intl and i18n use the device's language", async () => {
  const { i18n, intl } = (await startPhone({ language: 'zh-CN' })).phone.require(
    '@kit.LocalizationKit',
  );
  const day = new Date(2024, 4, 17);
  expect(new intl.DateTimeFormat().format(day)).toBe('2024/5/17');
  expect(new intl.NumberFormat('', { minimumFractionDigits: 2 }).format(1234.5)).toBe('1,234.50');
  i18n.System.setAppPreferredLanguage('en-US');
  expect(new intl.Locale().language).toBe('en');
  expect([i18n.System.getSystemLanguage(), i18n.System.getSystemRegion()]).toEqual([
    'zh-Hans',
    'CN',
  ]);
});

test('each device has a pasteboard of its own', async () => {
  const { phone, emulator } = await startPhone();
  const { pasteboard } = phone.require('@kit.BasicServicesKit');
  await pasteboard
    .getSystemPasteboard()
    .setData(pasteboard.createData(pasteboard.MIMETYPE_TEXT_PLAIN, 'Milk'));
  expect(pasteboard.getSystemPasteboard().getDataSync().getPrimaryText()).toBe('Milk');
  const tablet = await emulator.addDevice({ name: 'tablet' });
  expect(await tablet.require('@ohos.pasteboard').getSystemPasteboard().hasData()).toBe(false);
});

test('intl reads the options of a date as a device does, and says that the text may differ', async () => {
  const { phone, emulator, eventsOf } = await startPhone();
  const tablet = await emulator.addDevice({ name: 'tablet' });
  const format = (options, device = phone) =>
    new (device.require('@ohos.intl').DateTimeFormat)(['en-a', 'en_US'], options).format(
      new Date(2024, 4, 17, 0, 5),
    );
  expect([format(), format({}, tablet)]).toEqual(['5/17/24', 'May 17, 2024']);
  expect(format({ timeStyle: 'auto', hour12: false })).toBe('00:05');
  expect(format({ month: 'auto' }, tablet)).toBe('May');
  expect(format({ dateStyle: 'long', year: '2-digit' })).toBe('May 17, 2024');
  expect(eventsOf('hint')[0].id).toBe('format-may-differ');
  expect(phone.require('@ohos.i18n').System.getSystemLanguage()).toBe('en-Latn-US');
});

test('the pasteboard takes several types or a skipped value, and names its permission', async () => {
  const { phone, eventsOf } = await startPhone({ project: writeBareProject() });
  const pasteboard = phone.require('@ohos.pasteboard');
  const board = pasteboard.getSystemPasteboard();
  await board.setData(pasteboard.createData({ 'text/html': '<b>a</b>', 'text/plain': 'a' }));
  expect((await board.getData()).getPrimaryText()).toBe('a');
  expect(eventsOf('hint').map(({ id }) => id)).toEqual(['pasteboard-permission']);
  await expect(board.setData(pasteboard.createWantData({}))).resolves.toBeUndefined();
});

test('a stand-in for an emulated module keeps its own state', async () => {
  const { phone } = await startPhone();
  class Clock {
    #now = 7;
    getTime() {
      return this.#now;
    }
  }
  const pasteboard = {
    uses: 0,
    getSystemPasteboard() {
      return ++this.uses;
    },
  };
  phone.standIn('@kit.BasicServicesKit', { pasteboard, systemDateTime: new Clock() });
  const kit = phone.require('@kit.BasicServicesKit');
  kit.pasteboard.getSystemPasteboard();
  expect([kit.pasteboard.getSystemPasteboard(), pasteboard.uses]).toEqual([2, 2]);
  expect(kit.systemDateTime.getTime()).toBe(7);
});
