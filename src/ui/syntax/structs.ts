// A struct becomes a class, and the decorators of its members become data for the runtime.
import type * as Ets from 'typescript-ohos';
import { ENTRY_EXPORT, MEMBER_KINDS, V1_KINDS } from '../structs/member-kinds.js';
import type { PageText } from './page-text.js';
import {
  decoratorName,
  decoratorsOf,
  hasDecorator,
  isVirtual,
  PageSyntaxError,
  ts,
  walk,
} from './parse-page.js';
import { rewriteStatement } from './statements.js';

const STRUCT_DECORATORS = /^(Entry|Component|CustomDialog|Preview|Reusable(V2)?)$/;

export function rewriteStruct(page: PageText, struct: Ets.StructDeclaration): void {
  const { text } = page.file;
  const { name } = struct;
  if (!name) throw new PageSyntaxError('A struct needs a name.', struct.getStart());
  const keyword = text.lastIndexOf('struct', name.getStart() - 1);
  page.wrap(struct, '@$arkui.struct ', '');
  page.replaceSpan(keyword, keyword + 'struct'.length, 'class');
  page.edits.appendLeft(
    text.indexOf('{', struct.typeParameters?.end ?? name.end),
    ' extends $arkui.Struct ',
  );

  for (const decorator of decoratorsOf(struct)) {
    if (decoratorName(decorator) === 'Entry') exportEntry(page, name.text, decorator);
    if (decoratorName(decorator) === 'ComponentV2') page.replace(decorator, '@$arkui.v2');
    else if (STRUCT_DECORATORS.test(decoratorName(decorator))) page.replace(decorator, '');
  }
  const members = struct.members.filter((member) => !isVirtual(member));
  for (const member of members.filter(ts.isPropertyDeclaration)) {
    for (const decorator of decoratorsOf(member)) rewriteMemberDecorator(page, decorator);
    if (member.initializer && hasDecorator(member, 'Param', 'Event', 'Prop')) {
      const isGiven = `$arkui.isGiven(this, "${member.name.getText()}")`;
      page.wrap(member.initializer, `${isGiven} ? undefined : (`, ')');
    }
  }
  const controller = members.filter(ts.isPropertyDeclaration).findLast(isOwnController);
  if (controller && hasDecorator(struct, 'CustomDialog')) {
    page.wrap(controller, '@$arkui.member("Controller") ', '');
  }
  const build = members.filter(ts.isMethodDeclaration).find((m) => m.name.getText() === 'build');
  if (!build?.body)
    throw new PageSyntaxError(`struct ${name.text} has no build().`, name.getStart());
  rewriteStatement(page, build.body);
  passRawObjects(page, members);
}

/**
 * In a struct's UI, handlers included, DevEco compiles `a.b(this.state)` to pass the raw object.
 * What `b` changes in it goes unseen.
 */
function passRawObjects(page: PageText, members: readonly Ets.ClassElement[]): void {
  const written = (...kinds: string[]): string[] =>
    members.filter((m) => hasDecorator(m, ...kinds)).map(({ name }) => `this.${name?.getText()}`);
  const variables = written(...V1_KINDS);
  const builders = written('Builder', 'LocalBuilder', 'BuilderParam');
  for (const method of members.filter(ts.isMethodDeclaration)) {
    if (method.name.getText() !== 'build' && !hasDecorator(method, 'Builder')) continue;
    walk(method, (call) => {
      if (!ts.isCallExpression(call) || !ts.isPropertyAccessExpression(call.expression)) return;
      const passed = call.arguments.filter(
        (arg) => ts.isPropertyAccessExpression(arg) && variables.includes(arg.getText()),
      );
      if (passed.length === 0 || builders.includes(call.expression.getText())) return;
      if (['enableV2Compatibility', 'makeV1Observed'].includes(call.expression.name.text)) return;
      for (const arg of passed) if (!page.done.has(arg)) page.wrap(arg, '$arkui.raw(', ')');
    });
  }
}

/** At the file's end, as the storage that `@Entry` names may be declared after the struct. */
function exportEntry(page: PageText, name: string, { expression }: Ets.Decorator): void {
  const options = ts.isCallExpression(expression) ? expression.arguments[0]?.getText() : undefined;
  page.edits.append(`\nexport const ${ENTRY_EXPORT} = $arkui.entry(${name}, ${options});`);
}

function rewriteMemberDecorator(page: PageText, decorator: Ets.Decorator): void {
  const kind = decoratorName(decorator);
  if (!MEMBER_KINDS.some((known) => known === kind)) return;
  const { expression } = decorator;
  if (ts.isCallExpression(expression)) {
    page.replace(expression.expression, '$arkui.member');
    page.edits.appendLeft(expression.arguments.pos, `"${kind}", `);
  } else {
    page.replace(expression, `$arkui.member("${kind}")`);
  }
}

/** The member through which a custom dialog closes itself. Of several, a device takes the last. */
function isOwnController(member: Ets.PropertyDeclaration): boolean {
  const declared = (member.type ?? member.initializer)?.getText() ?? '';
  return /\bCustomDialogController\b/.test(declared) && !opensAnother(member);
}

function opensAnother({ initializer }: Ets.PropertyDeclaration): boolean {
  const struct = ts.findAncestor(initializer, ts.isStructDeclaration);
  const opened = /builder\s*:\s*([\w$]+)\s*\(/.exec(initializer?.getText() ?? '')?.[1];
  return opened !== undefined && opened !== struct?.name?.text;
}
