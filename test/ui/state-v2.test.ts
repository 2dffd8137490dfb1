import { expect, test } from 'vitest';
import { action, launch, page } from './support.js';

const v2 = (members, content) => page(members, content, 'ComponentV2');

test('@Local sees assignments and collections; @Trace sees any depth; the rest stays stale', async () => {
  const { screen } = await launch(
    '@ObservedV2 class Inner { @Trace n = 1; plain = 1; @Trace list: number[] = [] }\n' +
      v2(
        '@Local o = { n: 1 }; @Local list = [1]; deep = { inner: new Inner() }',
        `Text(this.o.n)\nText(this.list.length)\nText(this.deep.inner.n)\nText(this.deep.inner.plain)\nText(this.deep.inner.list.length)
        ${action('go', 'const { inner } = this.deep; this.o.n++; this.list.push(2); inner.n++; inner.plain++; inner.list.push(1)')}`,
      ),
  );
  await screen.tap({ id: 'go' });
  expect(screen.texts()).toEqual(['1', '2', '2', '1', '1']);
});

test('@Param follows, @Once does not, and @Event or !! reaches the parent', async () => {
  const { screen } = await launch(
    `@ComponentV2 struct Child { @Param n = 0; @Param @Once first = 0; @Event $n: (n: number) => void; @Event unused: () => void
      build() { Row() { Text(\`\${this.n} \${this.first}\`)
      ${action('event', 'this.unused(); this.$n(this.n + 1)')} ${action('assign', 'this.n = 5')} } } }\n` +
      v2('@Local n = 1', 'Text(this.n)\nChild({ n: this.n!!, first: this.n })'),
  );
  await screen.tap({ id: 'event' });
  expect(screen.texts()).toEqual(['2', '2 1']);
  await expect(screen.tap({ id: 'assign' })).rejects.toThrow('a @Param belongs to the parent');
});

test('@Monitor hears once of the changes of a turn, and @Computed is worked out once', async () => {
  const { screen, notes } = await launch(
    `@ObservedV2 class Model { @Trace n = 1; @Monitor('n') own(m) { note('model', m.value().now) } }\n` +
      v2(
        `model = new Model()
         @Monitor('model.n') changed(m) { note(m.dirty, m.value().before, m.value().now) }
         @Computed get twice() { note('computed'); return this.model.n * 2 }`,
        `Text(this.twice + 0)\nText(this.twice + 1)\n${action('go', "this.model.n++; this.model.n++; note('assigned')")}`,
      ),
  );
  expect(notes()).toEqual(['computed']);
  await screen.tap({ id: 'go' });
  expect(screen.texts()).toEqual(['6', '7']);
  expect(
    notes()
      .filter((line) => line !== 'computed')
      .sort(),
  ).toEqual(['assigned', 'model 3', 'model.n 1 3']);
});

test('@Consumer takes the @Provider above it, or else its own value', async () => {
  const { screen } = await launch(
    `@ComponentV2 struct Child { @Consumer() n = 0; @Consumer('none') other = 7
      build() { Text(\`\${this.n} \${this.other}\`).id('go').onClick(() => this.n++) } }\n` +
      v2('@Provider() n = 1', 'Text(this.n)\nChild()'),
  );
  await screen.tap({ id: 'go' });
  expect(screen.texts()).toEqual(['2', '2 7']);
});

test('PersistenceV2 brings back an object with its classes', async () => {
  const { phone, screen } = await launch(
    `import { PersistenceV2, Type } from '@kit.ArkUI';
     @ObservedV2 class Tag { @Trace n = 1; label() { return 'tag ' + this.n } }
     @ObservedV2 class Saved { @Type(Tag) @Trace tags: Tag[] = [] }\n` +
      v2(
        '@Local saved = PersistenceV2.connect(Saved, () => new Saved())!',
        `Text(this.saved.tags.map((tag) => tag.label()).join())
         ${action('add', 'this.saved.tags.push(new Tag())')} ${action('change', 'this.saved.tags[0].n++')}`,
      ),
  );
  await screen.tap({ id: 'add' });
  await screen.tap({ id: 'change' });
  await phone.restart();
  await phone.launch();
  expect(screen.texts()).toEqual(['tag 2']);
});

test('makeObserved sees plain objects, and JSON of a traced one gets a hint', async () => {
  const { screen, hints } = await launch(
    `import { UIUtils } from '@kit.ArkUI'; @ObservedV2 class Note { @Trace title = 'a' }\n` +
      v2(
        'o = UIUtils.makeObserved({ a: { n: 1 } })',
        `Text(this.o.a.n)\n${action('go', 'this.o.a.n++; JSON.stringify(new Note())')}`,
      ),
  );
  await screen.tap({ id: 'go' });
  expect(screen.texts()).toEqual(['2']);
  expect(hints('traced-json')).toEqual([expect.stringContaining('__ob_title')]);
});
