// The values that UI statements are given.
import type * as Ets from 'typescript-ohos';
import { bare, oneLine, type PageText } from './page-text.js';
import { hasDecorator, ts, walk } from './parse-page.js';

/** The variable in `$$this.text` or `this.text!!`, as it is assigned to. */
function twoWayTarget(node: Ets.Expression): string | undefined {
  if (ts.isNonNullExpression(node) && ts.isNonNullExpression(node.expression)) {
    const target = node.expression.expression;
    const isMember = ts.isPropertyAccessExpression(target) || ts.isElementAccessExpression(target);
    return isMember && !ts.isOptionalChain(target) ? oneLine(target) : undefined;
  }
  return /^\$\$([\p{ID_Start}_][\p{ID_Continue}$.[\]]*)$/u.exec(node.getText())?.[1];
}

/** For a built-in component: it can write back what is two-way, and a builder keeps its struct. */
export function rewriteBindings(page: PageText, args: readonly Ets.Expression[]): void {
  const fieldsOf = ({ properties }: Ets.ObjectLiteralExpression): Ets.Expression[] =>
    properties.filter(ts.isPropertyAssignment).map(({ initializer }) => initializer);
  for (const value of args.flatMap((arg) =>
    ts.isObjectLiteralExpression(arg) ? fieldsOf(arg) : arg,
  )) {
    const target = twoWayTarget(value) ?? linkTarget(page, value);
    if (target) page.replace(value, `$arkui.twoWay(${target}, ($new) => ${target} = $new)`);
    else if (isMember(value, 'Builder', 'BuilderParam')) page.wrap(value, '', '?.bind(this)');
    // It may hold an arrow function, which would give nothing if it were called now.
    else if (ts.isCallExpression(value) && isMember(value.expression, 'BuilderParam')) {
      page.wrap(value, '() => ', '');
    }
  }
}

/** The one `@Link` among the components of `@kit.ArkUI`. */
function linkTarget(page: PageText, node: Ets.Expression): string | undefined {
  const { parent } = node;
  if (!ts.isPropertyAssignment(parent) || parent.name.getText() !== 'selectedIndexes')
    return undefined;
  const [component] = parent.parent.parent.getText().split(/[\s(]/, 1);
  if (page.platformName(component!) !== 'SegmentButton') return undefined;
  const name = linkedName(page, node) ?? /^this\.([\w$]+)$/.exec(node.getText())?.[1];
  return name && `this.${name}`;
}

function isMember(node: Ets.Node, ...decorators: string[]): boolean {
  const members = ts.findAncestor(node, ts.isStructDeclaration)?.members ?? [];
  return members.some(
    (member) =>
      hasDecorator(member, ...decorators) && node.getText() === `this.${member.name?.getText()}`,
  );
}

/** Turns `{ count: this.count }` into fields that are read anew, and that a `@Link` can follow. */
export function rewriteByReference(page: PageText, literal: Ets.ObjectLiteralExpression): void {
  const isField = (node: Ets.Node): boolean =>
    ts.isPropertyAssignment(node) || ts.isShorthandPropertyAssignment(node);
  if (!literal.properties.every(isField)) return;
  const builders = literal.properties.filter(holdsBuilder).map(({ name }) => name!.getText());
  page.wrap(
    literal,
    '$arkui.byReference(',
    builders.length > 0 ? `, ${JSON.stringify(builders)})` : ')',
  );
  for (const field of literal.properties) {
    if (!ts.isPropertyAssignment(field)) {
      page.wrap(field, `${field.getText()}: [() => `, ']');
      continue;
    }
    const value = bare(field.initializer);
    const linked = linkedName(page, value);
    const holder = ts.isPropertyAccessExpression(value) && bare(value.expression).getText();
    let source = '';
    if (linked) source = `, this, ${JSON.stringify(linked)}`;
    else if (holder && /^[\w$]+$/.test(holder)) source = `, ${holder}, "${value.name.text}"`;
    const target = ts.isNonNullExpression(field.initializer) && twoWayTarget(field.initializer);
    const event = target ? `, $${field.name.getText()}: [() => ($new) => ${target} = $new]` : '';
    page.wrap(field.initializer, '[() => (', `)${source}]${event}`);
    if (linked) page.replace(value, `this.${linked}`);
  }
}

/** Whether a field is `this.list` or `() => { this.list() }`, where that is a builder. */
function holdsBuilder(field: Ets.Node): boolean {
  if (!ts.isPropertyAssignment(field)) return false;
  let node: Ets.Node | undefined = field.initializer;
  if (ts.isArrowFunction(node)) {
    const { body }: Ets.ArrowFunction = node;
    const first = ts.isBlock(body) ? body.statements[0] : body;
    const call = first && ts.isExpressionStatement(first) ? first.expression : first;
    node = call && ts.isCallExpression(call) ? call.expression : undefined;
  }
  return node !== undefined && isMember(node, 'Builder', 'LocalBuilder');
}

/** The member that `$count` names. */
function linkedName(page: PageText, node: Ets.Expression): string | undefined {
  if (!ts.isIdentifier(node) || page.isDeclared(node)) return undefined;
  return /^\$([^$].*)/.exec(node.text)?.[1];
}

const HARMLESS_METHODS = /\.(toString|toFixed|join)$/;

/** Has the runtime remember a value that it can read again without effect, to tell if it is stale. */
export function rewriteShown(page: PageText, node: Ets.Expression | undefined, as: string): void {
  if (!node || twoWayTarget(node)) return;
  let readsMember = false;
  let isHarmless = true;
  walk(node, (part) => {
    readsMember ||= ts.isPropertyAccessExpression(part) || ts.isElementAccessExpression(part);
    isHarmless &&= !hasEffect(part);
  });
  if (readsMember && isHarmless) page.wrap(node, `$arkui.shown("${as}", () => (`, '))');
}

function hasEffect(node: Ets.Node): boolean {
  if (ts.isCallExpression(node)) return !HARMLESS_METHODS.test(node.expression.getText());
  if (ts.isPrefixUnaryExpression(node)) return /^(\+\+|--)/.test(node.getText());
  return (
    (node.kind >= ts.SyntaxKind.FirstAssignment && node.kind <= ts.SyntaxKind.LastAssignment) ||
    ts.isPostfixUnaryExpression(node) ||
    ts.isNewExpression(node) ||
    ts.isFunctionLike(node) ||
    ts.isEtsComponentExpression(node) ||
    ts.isTaggedTemplateExpression(node) ||
    ts.isDeleteExpression(node)
  );
}
