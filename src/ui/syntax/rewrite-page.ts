import type * as Ets from 'typescript-ohos';
import { isPlatformAnnotation, rewriteAnnotation } from './annotations.js';
import { isStyle, PageText } from './page-text.js';
import { decoratorName, decoratorsOf, hasDecorator, parsePage, ts, walk } from './parse-page.js';
import {
  rewriteComponent,
  rewriteStatement,
  rewriteStyleBody,
  styleFunction,
} from './statements.js';
import { rewriteStruct } from './structs.js';

export { PageSyntaxError } from './parse-page.js';

const FUNCTION_DECORATORS = [
  'Builder',
  'Styles',
  'Extend',
  'AnimatableExtend',
  'Concurrent',
  'Sendable',
];

/**
 * Respells a file's ArkUI syntax as TypeScript, line for line.
 *
 * @param label - How messages name the file, such as `pages/Index.ets`.
 * @param isGlobal - Whether a name is one of the platform's globals.
 */
export function rewritePage(
  source: string,
  label: string,
  isGlobal: (name: string) => boolean,
): { code: string; mappings: string } {
  const page = new PageText(parsePage(source), label);
  walk(page.file, (node) => {
    if (page.done.has(node)) return;
    if (ts.isStructDeclaration(node)) rewriteStruct(page, node);
    else if (ts.isFunctionDeclaration(node) || ts.isMethodDeclaration(node))
      rewriteFunction(page, node);
    else if (ts.isAnnotationDeclaration(node)) rewriteAnnotation(page, node);
    else if (isPlatformAnnotation(page, node)) page.replace(node, '');
    else if (ts.isNewExpression(node)) rewriteDialogController(page, node);
    else if (isComputedResource(node)) page.wrap(node, '$arkui.orNothing(() => ', ')');
    else if (
      ts.isIdentifier(node) &&
      isUndeclared(page, node) &&
      !(isGlobal(node.text) || node.text in globalThis)
    ) {
      page.replace(node, `(globalThis.${node.text} ?? $arkui.unknown("${node.text}"))`);
    }
  });
  const { mappings } = page.edits.generateMap({ hires: 'boundary' });
  return { code: page.edits.toString(), mappings };
}

function rewriteFunction(
  page: PageText,
  node: Ets.FunctionDeclaration | Ets.MethodDeclaration,
): void {
  const { body, name } = node;
  if (!body) return;
  if (isStyle(node) && name) {
    page.replace(name, styleFunction(node));
    rewriteStyleBody(page, node, body);
  } else if (hasDecorator(node, 'Builder', 'LocalBuilder')) {
    page.wrap(body, '{ return $arkui.builder(() => ', ', this) }');
    rewriteStatement(page, body);
  } else if (name?.getText() === 'pageTransition' && ts.isStructDeclaration(node.parent)) {
    page.replace(body, '{}');
  }
  for (const decorator of decoratorsOf(node)) {
    const kind = decoratorName(decorator);
    if (kind === 'LocalBuilder') page.replace(decorator, '@$arkui.bound');
    else if (FUNCTION_DECORATORS.includes(kind)) page.replace(decorator, '');
  }
}

/** A dialog is built each time it opens, as a child of the struct that made its controller. */
function rewriteDialogController(page: PageText, node: Ets.NewExpression): void {
  const [options] = node.arguments ?? [];
  if (node.expression.getText() !== 'CustomDialogController' || !options) return;
  if (!ts.isObjectLiteralExpression(options)) return;
  if (node.arguments?.length === 1) page.wrap(options, '', ', this');
  const builder = options.properties.find((field) => field.name?.getText() === 'builder');
  if (!builder || !ts.isPropertyAssignment(builder)) return;
  const { initializer } = builder;
  if (!ts.isCallExpression(initializer) && !ts.isEtsComponentExpression(initializer)) return;
  page.wrap(initializer, '() => ', '');
  rewriteComponent(page, initializer);
}

/** DevEco checks only a name that is a plain string. For any other, a device shows nothing. */
function isComputedResource(node: Ets.Node): boolean {
  if (!ts.isCallExpression(node) || node.expression.getText() !== '$r') return false;
  return (
    !/^['"][^'"]*['"]$/.test(node.arguments[0]?.getText() ?? '') &&
    !/\bawait\b/.test(node.getText())
  );
}

/** Whether this is a use, such as `Name.member`, of a name that only the platform can declare. */
function isUndeclared(page: PageText, node: Ets.Identifier): boolean {
  const { parent, text } = node;
  if (!/^[A-Z]/.test(text) || page.isDeclared(node) || page.fromPlatform.has(text)) return false;
  const isUse =
    ts.isPropertyAccessExpression(parent) ||
    ts.isNewExpression(parent) ||
    ts.isCallExpression(parent) ||
    ts.isEtsComponentExpression(parent);
  return (
    isUse &&
    parent.expression === node &&
    !ts.findAncestor(node, (above) => ts.isTypeNode(above) || ts.isEnumDeclaration(above))
  );
}
