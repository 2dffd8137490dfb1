import { inflateSync } from 'node:zlib';
import { zipSync } from 'fflate';
import { describe, expect, it } from 'vitest';
import { startPhone, thrownBy } from './support.js';

const kitOf = async (name) => (await startPhone({ hints: 'silent' })).phone.require(name);

describe('zlib', () => {
  async function start() {
    const { phone } = await startPhone({ hints: 'silent' });
    const { fileIo } = phone.require('@kit.CoreFileKit');
    const at = (name) => `${phone.context.filesDir}/${name}`;
    const write = (name, data) => fileIo.writeSync(fileIo.openSync(at(name), 0o102).fd, data);
    fileIo.mkdirSync(at('out'));
    return { zlib: phone.require('@ohos.zlib'), fileIo, at, write };
  }

  it('packs a folder and unpacks it again', async () => {
    const { zlib, fileIo, at, write } = await start();
    fileIo.mkdirSync(at('in/empty'), true);
    write('in/种子?.txt', 'basil');
    await zlib.compressFile(at('in'), at('a.zip'), {});
    await zlib.decompressFile(at('a.zip'), at('out'));
    expect(fileIo.listFileSync(at('out')).sort()).toEqual(['empty', '种子?.txt']);
    expect(fileIo.readTextSync(at('out/种子?.txt'))).toBe('basil');
    expect(await zlib.getOriginalSize(at('a.zip'))).toBe(5);
  });

  it('refuses what is missing, damaged or leads out of the folder', async () => {
    const { zlib, fileIo, at, write } = await start();
    write('text.zip', 'not an archive');
    write('out.zip', zipSync({ '../escaped': new Uint8Array(1) }));
    write('good.zip', zipSync({ a: new Uint8Array(1) }));
    const codeOf = (from, to = 'out') =>
      zlib.decompressFile(at(from), at(to)).catch(({ code }) => code);
    const codes = [
      codeOf('none.zip'),
      codeOf('good.zip', 'none'),
      codeOf('text.zip'),
      codeOf('out.zip'),
    ];
    expect(await Promise.all(codes)).toEqual([900001, 900002, 900003, 900003]);
    expect(fileIo.accessSync(at('escaped'))).toBe(false);
  });

  it('compresses a buffer in the format of zlib', async () => {
    const zip = (await kitOf('@ohos.zlib')).createZipSync();
    const [source, packed, back] = [
      new Uint8Array(99).fill(7),
      new ArrayBuffer(50),
      new Uint8Array(99),
    ];
    const { destLen } = await zip.compress(packed, source.buffer);
    expect([...inflateSync(packed.slice(0, destLen))]).toEqual([...source]);
    await zip.uncompress(back.buffer, packed, destLen);
    expect(back).toEqual(source);
    await expect(zip.uncompress(new ArrayBuffer(9), packed)).rejects.toMatchObject({
      code: 17800007,
    });
  });
});

it('reads URLs and URIs', async () => {
  const { url, uri } = await kitOf('@kit.ArkTS');
  expect(url.URL.parseURL('/a?q=b+c', 'https://notes.invalid').params.get('q')).toBe('b c');
  expect(thrownBy(() => url.URL.parseURL('/a')).code).toBe(10200002);
  const link = new uri.URI('notes://me@host:80/a/../b%20c?id=1#top');
  expect(link).toMatchObject({
    scheme: 'notes',
    userInfo: 'me',
    host: 'host',
    port: '80',
    path: '/a/../b c',
    query: 'id=1',
  });
  expect(String(link.normalize().addSegment('d e').addQueryValue('x', '&'))).toBe(
    'notes://me@host:80/b%20c/d%20e?id=1&x=%26#top',
  );
  expect(new uri.URI('mailto:a@b')).toMatchObject({
    ssp: 'a@b',
    host: null,
    path: null,
    port: '-1',
  });
});

it('knows the uniform types', async () => {
  const { uniformTypeDescriptor: types } = await kitOf('@kit.ArkData');
  const png = types.getTypeDescriptor(types.getUniformDataTypeByFilenameExtension('.PNG'));
  expect([
    png.typeId,
    png.belongsTo(types.UniformDataType.MEDIA),
    png.belongsTo('general.text'),
  ]).toEqual(['general.png', true, false]);
  expect(types.getUniformDataTypeByMIMEType('text/plain')).toBe('general.plain-text');
  const own = types.getUniformDataTypeByFilenameExtension('.seeds', 'general.text');
  expect(types.getTypeDescriptor(own)).toMatchObject({
    filenameExtensions: ['.seeds'],
    belongingToTypes: ['general.text'],
  });
});

// The vectors of RFC 6070, RFC 5869 and RFC 7914.
it.each([
  ['PBKDF2|SHA1', { password: 'password', salt: Buffer.from('salt'), iterations: 2 }, 'ea6c014d'],
  [
    'HKDF|SHA256',
    { key: Buffer.alloc(22, 11), salt: Buffer.alloc(0), info: Buffer.alloc(0) },
    '8da4e775',
  ],
  [
    'SCRYPT',
    { passphrase: '', salt: Buffer.alloc(0), n: 16, r: 1, p: 1, maxMemory: 2 ** 20 },
    '77d65762',
  ],
])('derives a key with %s', async (name, spec, start) => {
  const kdf = (await kitOf('@kit.CryptoArchitectureKit')).cryptoFramework.createKdf(name);
  const { data } = await kdf.generateSecret({ algName: kdf.algName, keySize: 4, ...spec });
  expect(Buffer.from(data).toString('hex')).toBe(start);
  await expect(kdf.generateSecret({ algName: kdf.algName })).rejects.toMatchObject({ code: 401 });
});
