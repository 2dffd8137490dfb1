// UI statements become calls that the runtime can run again. For example:
//   Row() { … }.width(5)   $arkui.node("Row", place, ($ark) => $ark().$children(() => { … }).width(5))
//   Card({ n: this.n })    $arkui.use("Card", place, ($ark) => $ark(Card($arkui.byReference({ … }))), this)
import type * as Ets from 'typescript-ohos';
import { rewriteByReference, rewriteShown, rewriteBindings } from './statement-arguments.js';
import { bare, isStyle, type PageText } from './page-text.js';
import {
  decoratorsOf,
  isVirtual,
  LOOPS,
  PageSyntaxError,
  REPEAT_TEMPLATES,
  ts,
} from './parse-page.js';

type Call = Ets.CallExpression | Ets.EtsComponentExpression;
type AttributeCall = Ets.CallExpression & { expression: Ets.PropertyAccessExpression };

const SHOW_TEXT = ['Text', 'Span', 'Button'];

const isCall = (node: Ets.Node): node is Call =>
  ts.isCallExpression(node) || ts.isEtsComponentExpression(node);

export function rewriteStatement(page: PageText, node: Ets.Statement): void {
  if (ts.isBlock(node)) {
    for (const statement of node.statements) rewriteStatement(page, statement);
  } else if (ts.isIfStatement(node)) {
    page.wrap(node, `$arkui.branch(${page.placeOf(node)}, () => {`, '});');
    rewriteArms(page, node, 0);
  } else if (ts.isExpressionStatement(node)) {
    page.wrap(node, '', ';');
    rewriteComponent(page, node.expression);
  } else if (ts.isSwitchStatement(node) || ts.isIterationStatement(node, false)) {
    throw new PageSyntaxError(
      'UI cannot hold a switch or a loop. Use if or ForEach.',
      node.getStart(),
    );
  }
}

function rewriteArms(page: PageText, node: Ets.Statement, index: number): void {
  const arm = ts.isIfStatement(node) ? node.thenStatement : node;
  page.wrap(arm, `{ return [${index}, () => {`, '}] }');
  rewriteStatement(page, arm);
  if (!ts.isIfStatement(node)) return;
  rewriteShown(page, node.expression, 'condition');
  if (node.elseStatement) rewriteArms(page, node.elseStatement, index + 1);
}

/** Splits `Text().a().b()` into `Text()` and the calls that follow it. */
function splitChain(node: Ets.Expression): [Ets.Expression, AttributeCall[]] {
  if (!ts.isCallExpression(node) || !ts.isPropertyAccessExpression(node.expression)) {
    return [node, []];
  }
  const { expression: receiver, name } = node.expression;
  // `wrapBuilder(card).builder()` is a builder's call.
  if (name.text === 'builder' || !(isCall(receiver) || isVirtual(receiver))) return [node, []];
  const [root, attributes] = splitChain(receiver);
  return [root, [...attributes, node as AttributeCall]];
}

export function rewriteComponent(page: PageText, node: Ets.Expression): void {
  const [root, attributes] = splitChain(node);
  if (!isCall(root)) return;
  const callee = root.expression;
  const written = ts.isIdentifier(callee) ? callee.text : '';
  const isBuiltIn = /^[A-Z]/.test(written) && ts.isIdentifier(callee) && !page.isDeclared(callee);
  const name = isBuiltIn ? page.platformName(written) : written;
  const method = isBuiltIn ? 'node' : 'use';
  page.wrap(
    node,
    `$arkui.${method}("${name}", ${page.placeOf(node)}, ($ark) => `,
    isBuiltIn ? ')' : ', this)',
  );

  const body = ts.isEtsComponentExpression(root) ? root.body : undefined;
  if (isBuiltIn) {
    page.replace(callee, '$ark');
    rewriteBuiltInArguments(page, name, root.arguments);
  } else {
    page.wrap(root, '$ark(', body ? '' : ')');
    rewriteOwnArguments(page, root);
  }
  if (body) {
    page.wrap(body, `${isBuiltIn ? '' : ')'}.$children(() => `, ')');
    rewriteStatement(page, body);
  }
  for (const call of attributes) rewriteAttribute(page, call, name);
}

function rewriteBuiltInArguments(
  page: PageText,
  name: string,
  args: readonly Ets.Expression[],
): void {
  if (SHOW_TEXT.includes(name)) rewriteShown(page, args[0], 'text');
  if (name === 'ForEach' || name === 'Repeat') rewriteShown(page, args[0], 'list');
  if (LOOPS.includes(name)) rewriteGenerator(page, args[1]);
  rewriteBindings(page, args);
}

/** The arguments of a struct or a builder. One object literal is passed by reference. */
function rewriteOwnArguments(page: PageText, { expression, arguments: args }: Call): void {
  const [first] = args.map(bare);
  if (first && ts.isObjectLiteralExpression(first)) {
    if (args.length === 1) return rewriteByReference(page, first);
    // A struct's second argument is its LocalStorage. A builder takes two arguments by value.
    if (args.length === 2 && ts.isIdentifier(expression)) {
      page.wrap(first, `$arkui.paramsFor(${expression.text}, `, ')');
      return rewriteByReference(page, first);
    }
  }
  for (const arg of args) {
    if (isCall(arg)) page.wrap(arg, '$arkui.value(() => ', ')');
    else rewriteShown(page, arg, 'argument');
  }
}

function rewriteGenerator(page: PageText, node: Ets.Expression | undefined): void {
  const generator = node && bare(node);
  if (!generator || !(ts.isArrowFunction(generator) || ts.isFunctionExpression(generator))) return;
  if (ts.isBlock(generator.body)) rewriteStatement(page, generator.body);
  else rewriteComponent(page, generator.body);
}

function rewriteAttribute(page: PageText, call: AttributeCall, component: string): void {
  const { name } = call.expression;
  const style = styleNamed(page, call, component);
  if (style) {
    page.replace(name, `$style(${style}`);
    page.edits.prependLeft(call.end, ')');
  } else if (name.text === 'stateStyles') {
    // Pressed and focused looks are not drawn, and their syntax is not TypeScript.
    for (const arg of call.arguments) page.replace(arg, 'true');
  } else if (component === 'Repeat' && REPEAT_TEMPLATES.includes(name.text)) {
    rewriteGenerator(page, call.arguments[name.text === 'each' ? 0 : 1]);
  } else {
    rewriteBindings(page, call.arguments);
  }
}

type Style = Ets.FunctionDeclaration | Ets.ClassElement;

/** The component in `@Extend(Text)`. It is empty for `@Styles`. */
const extendedBy = (style: Style): string =>
  /\(\s*(\w+)/.exec(decoratorsOf(style)[0]!.getText())?.[1] ?? '';

/** Two components may each have an `@Extend` of one name. */
export const styleFunction = (style: Style): string =>
  `$style${extendedBy(style)}_${style.name?.getText()}`;

/** How to call the `@Styles` or `@Extend` function that an attribute names, if it names one. */
function styleNamed(page: PageText, call: AttributeCall, component: string): string | undefined {
  const members = ts.findAncestor(call, ts.isStructDeclaration)?.members ?? [];
  const style = [...members, ...page.styles].find(
    (candidate) =>
      !isVirtual(candidate) &&
      candidate.name?.getText() === call.expression.name.text &&
      isStyle(candidate) &&
      ['', component].includes(extendedBy(candidate)),
  );
  // A style may be named after an attribute that it sets.
  if (!style || ts.findAncestor(call, (node) => node === style)) return undefined;
  return `${ts.isFunctionDeclaration(style) ? '' : 'this.'}${styleFunction(style)}`;
}

/** The body of a `@Styles` or `@Extend` function becomes a function of the attributes. */
export function rewriteStyleBody(page: PageText, style: Style, body: Ets.Block): void {
  page.wrap(body, '{ return ($ark) => ', '}');
  for (const statement of body.statements.filter(ts.isExpressionStatement)) {
    const [root, attributes] = splitChain(statement.expression);
    if (!isVirtual(root)) continue;
    page.edits.appendRight(
      page.file.text.lastIndexOf('.', attributes[0]!.expression.name.end - 1),
      '$ark',
    );
    for (const call of attributes) rewriteAttribute(page, call, extendedBy(style));
  }
}
