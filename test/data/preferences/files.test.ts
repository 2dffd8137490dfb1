import { describe, expect, it } from 'vitest';
import { startPhone, xml } from './support.js';

const ELEMENTS = [
  '<string key="name">Zoë &amp; &lt;co&gt;</string>',
  '<bool key="dark" value="true"/>',
  '<double key="size" value="14.500000"/>',
  '<object key="window">{&quot;x&quot;:1}</object>',
  '<uint8Array key="token">AP8H</uint8Array>',
  '<BigInt key="id"><uint64_t value="5"/><uint64_t value="1"/><uint64_t value="1"/></BigInt>',
  '<stringArray key="tags"><string>a</string><string> </string></stringArray>',
  '<boolArray key="flags"><bool value="false"/></boolArray>',
  '<doubleArray key="sizes"><double value="1.000000"/></doubleArray>',
  '<stringArray key="none"></stringArray>',
];
const VALUES = {
  name: 'Zoë & <co>',
  dark: true,
  size: 14.5,
  window: { x: 1 },
  token: Uint8Array.of(0, 255, 7),
  id: -(2n ** 64n + 5n),
  tags: ['a', ' '],
  flags: [false],
  sizes: [1],
  none: [],
};
const FILE = xml(ELEMENTS.join(''));
const INDENTED = xml(`\n${ELEMENTS.map((element) => `\t${element}\n`).join('')}`).replace(
  /><(uint64_t|string>|bool |double )/g,
  '>\n\t\t<$1',
);

describe('the file', () => {
  it("is written in the platform's XML, under the bare name", async () => {
    const { open, files, readFile } = await startPhone();
    for (const [key, value] of Object.entries(VALUES)) open().putSync(key, value);
    open().flushSync();
    expect(files()).toEqual(['settings']);
    expect(readFile()).toBe(FILE);
  });

  it.each([
    ['a device', FILE],
    ['an editor that indents', INDENTED],
    ['Windows', `\ufeff${INDENTED.replaceAll('\n', '\r\n')}`],
    ['PowerShell', Buffer.from(`\ufeff${FILE}`, 'utf16le')],
    ['pasting', `\n  ${FILE}\n\n`],
    ['a person', xml(`<!-- mine -->${ELEMENTS.join('')}`).replace('AP8H', '<![CDATA[AP\n8H]]>')],
  ])('opens as saved by %s', async (_, content) => {
    const { open, writeFile, hints } = await startPhone();
    writeFile(content);
    expect(open().getAllSync()).toStrictEqual(VALUES);
    expect(hints()).toEqual([]);
  });

  it('keeps the types of native code, and hides a long from get', async () => {
    const { open, writeFile, readFile } = await startPhone();
    const native =
      '<int key="i" value="-7"/><long key="l" value="9007199254740993"/>' +
      '<float key="f" value="0.100000"/><intArray key="is"><int value="1"/></intArray>' +
      '<int64Array key="ls"><int64 value="2"/></int64Array>';
    writeFile(xml(native));
    const store = open();
    expect(store.getAllSync()).toEqual({
      i: -7,
      l: 2 ** 53,
      f: Math.fround(0.1),
      is: [1],
      ls: [2],
    });
    expect([store.getSync('l', 'default'), store.hasSync('l')]).toEqual(['default', true]);
    store.putSync('new', true);
    store.flushSync();
    expect(readFile()).toBe(xml(`${native}<bool key="new" value="true"/>`));
  });

  it('reads an old set as an array, and the first of a repeated key', async () => {
    const { open, writeFile, hints } = await startPhone();
    writeFile(xml('<set key="a"><string>x</string></set><string key="a">second</string>'));
    expect(open().getAllSync()).toEqual({ a: ['x'] });
    expect(hints()).toMatchObject([{ id: 'preferences-repeated-key' }]);
  });

  it.each(['..\\..\\up', 'C:\\x', 'nul', 'a%2e', 'ends.', '设置 1', 'n'.repeat(255)])(
    'of the name %j stays in its folder',
    async (name) => {
      const { open, reopen, files, service } = await startPhone();
      open(name).putSync('a', 1);
      open(name).flushSync();
      expect(files()).toEqual([expect.not.stringMatching(/[\\:]|\.$/)]);
      expect(reopen(name).getSync('a', 0)).toBe(1);
      expect(service().list()).toMatchObject([{ name }]);
    },
  );
});

describe('an unreadable file', () => {
  const declaring = (entity) =>
    `<!DOCTYPE preferences [<!ENTITY e ${entity}>]><preferences><string key="a">&e;</string></preferences>`;

  it.each([
    ['', 'must contain a root'],
    [FILE.slice(0, 120), 'line 2'],
    [`${FILE}\0\0`, 'line 3: a NUL'],
    ['{ "a": 1 }', 'outside of root'],
    ['<map/>', '<map> is the root'],
    [`\n\n${xml('<colour key="a"/>')}`, 'line 4: <colour key="a"> is not a type'],
    [xml('<constructor key="a"/>'), 'is not a type'],
    [xml('stray'), 'stray text'],
    [xml('<string>a</string>'), 'has no key'],
    [xml('<string key="a" value="b"/>'), 'between the tags'],
    [xml('<string key="a"><b>c</b></string>'), '&lt;'],
    [xml('<string key="a">&constructor;</string>'), 'undefined entity'],
    [xml('<double key="a"/>'), 'no value attribute'],
    [xml('<double key="a" value="1,5"/>'), 'not "1,5"'],
    [xml('<double key="a" value=""/>'), 'needs a number'],
    [xml('<bool key="a" value="yes"/>'), 'true or false'],
    [xml('<int key="a" value="2147483648"/>'), '32 bits'],
    [xml('<object key="a">{</object>'), 'JSON'],
    [xml('<uint8Array key="a">*</uint8Array>'), 'base64'],
    [xml('<BigInt key="a"><uint64_t value="1"/></BigInt>'), 'sign'],
    [xml('<boolArray key="a"><string/></boolArray>'), 'holds only <bool>'],
    [Buffer.from(FILE, 'latin1'), 'save it as UTF-8'],
    [declaring('"expanded"'), 'undefined entity'],
    [declaring('SYSTEM "other"'), 'undefined entity'],
  ])('is set aside, with the cause (%#: $1)', async (content, cause) => {
    const { open, writeFile, readFile, files, hints } = await startPhone();
    writeFile(content);
    expect(open().getAllSync()).toEqual({});
    open().putSync('a', 1);
    open().flushSync();
    expect(files()).toEqual(['settings', 'settings.broken']);
    expect(readFile('settings.broken')).toBe(content.toString());
    expect(hints()).toMatchObject([
      { id: 'preferences-unreadable', message: expect.stringContaining(cause) },
    ]);
  });

  it('never replaces an earlier one, even if it appears while the store is open', async () => {
    const { reopen, writeFile, readFile } = await startPhone();
    writeFile('first');
    reopen();
    writeFile('second');
    const store = reopen();
    writeFile('third');
    store.putSync('a', 1);
    store.flushSync();
    const kept = ['', '.2', '.3'].map((count) => readFile(`settings.broken${count}`));
    expect(kept).toEqual(['first', 'second', 'third']);
    expect(reopen().getAllSync()).toEqual({ a: 1 });
  });

  it.each([
    ['cut off', ['settings', 'settings.broken']],
    [undefined, ['settings']],
  ])("gives way to a device's backup (%s)", async (content, left) => {
    const { open, writeFile, files, hints } = await startPhone();
    if (content) writeFile(content);
    writeFile(FILE, 'settings.bak');
    expect(open().getAllSync()).toEqual(VALUES);
    expect(files()).toEqual(left);
    expect(hints('preferences-restored')).toHaveLength(1);
  });

  it('stays where it is if it is the backup', async () => {
    const { open, writeFile, readFile, hints } = await startPhone();
    writeFile('cut off', 'settings.bak');
    expect(open().getAllSync()).toEqual({});
    expect(readFile('settings.bak')).toBe('cut off');
    expect(hints('preferences-unreadable')).toHaveLength(1);
  });
});
