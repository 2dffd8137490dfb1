import { createRequire } from 'node:module';
import type * as Ets from 'typescript-ohos';
import { packagePath } from '../../base/package-root.js';

/** The platform's own parser. The build copies it, since its package would replace a user's `tsc`. */
export const ts = createRequire(import.meta.url)(
  packagePath('dist', 'ets-parser.cjs'),
) as typeof Ets;

/** A mistake in a page, at an offset into its text. */
export class PageSyntaxError extends Error {
  constructor(
    message: string,
    readonly offset: number,
  ) {
    super(message);
  }
}

/** The generators of these take UI statements. */
export const LOOPS = ['ForEach', 'LazyForEach'];
export const REPEAT_TEMPLATES = ['each', 'template'];

/**
 * The parser must be told which names are components before it accepts `Name() {}.attribute()`.
 * It is told those that the file itself gives children, so no list of ours can be out of date.
 */
export function parsePage(source: string): Ets.SourceFile {
  const containers = new Set<string>();
  for (;;) {
    const file = ts.createSourceFile(
      'page.ets',
      source,
      ts.ScriptTarget.Latest,
      true,
      ts.ScriptKind.ETS,
      { ets: parserOptions(source, [...containers]), etsAnnotationsEnable: true },
    );
    const [problem] = Reflect.get(file, 'parseDiagnostics') as Ets.DiagnosticWithLocation[];
    if (!problem) return file;
    const found: string[] = [];
    walk(file, (node) => {
      if (ts.isEtsComponentExpression(node) && ts.isIdentifier(node.expression)) {
        if (!containers.has(node.expression.text)) found.push(node.expression.text);
      }
    });
    // The parser takes a listed name for a call wherever it stands, which would break `Card.SIZE`.
    const safe = found.filter((name) => !source.includes(`${name}.`));
    for (const name of safe.length > 0 ? safe : found) containers.add(name);
    if (found.length > 0) continue;
    throw new PageSyntaxError(
      ts.flattenDiagnosticMessageText(problem.messageText, '\n'),
      problem.start,
    );
  }
}

function parserOptions(source: string, components: string[]): Ets.EtsOptions {
  const describe = (name: string): Ets.EtsOptions['styles']['component'] => ({
    name,
    type: name,
    instance: `${name}Instance`,
  });
  const extended = [...source.matchAll(/Extend\s*\(\s*(\w+)/g)].map(([, name]) => name!);
  return {
    components,
    render: { method: ['build', 'pageTransition'], decorator: ['Builder', 'LocalBuilder'] },
    extend: { decorator: ['Extend', 'AnimatableExtend'], components: extended.map(describe) },
    styles: { decorator: 'Styles', component: describe('Common'), property: 'stateStyles' },
    syntaxComponents: {
      paramsUICallback: LOOPS,
      attrUICallback: [{ name: 'Repeat', attributes: REPEAT_TEMPLATES }],
    },
    concurrent: { decorator: 'Concurrent' },
    libs: [],
    propertyDecorators: [],
    emitDecorators: [],
  };
}

/** Whether the parser made this node up, as it does a struct's constructor. */
export function isVirtual(node: Ets.Node): boolean {
  return Reflect.get(node, 'virtual') === true;
}

/** Visits every node that is in the text, parents first. */
export function walk(node: Ets.Node, visit: (node: Ets.Node) => void): void {
  if (isVirtual(node)) return;
  visit(node);
  ts.forEachChild(node, (child) => walk(child, visit));
}

export function decoratorName({ expression }: Ets.Decorator): string {
  return (ts.isCallExpression(expression) ? expression.expression : expression).getText();
}

/** Those of a function too, which TypeScript keeps apart as illegal. */
export function decoratorsOf(node: Ets.Node): Ets.Decorator[] {
  const found: Ets.Decorator[] = [];
  ts.forEachChild(node, (child) => void (ts.isDecorator(child) && found.push(child)));
  return found;
}

export function hasDecorator(node: Ets.Node, ...names: string[]): boolean {
  return decoratorsOf(node).some((decorator) => names.includes(decoratorName(decorator)));
}
