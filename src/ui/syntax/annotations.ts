// Annotations tell the build something, and do nothing at run time.
import type * as Ets from 'typescript-ohos';
import type { PageText } from './page-text.js';
import { decoratorName, ts } from './parse-page.js';

/** Called as `@Name(…)` it gives a decorator, and as `@Name` it is one. */
const DOES_NOTHING = `(...given) { if (given.length < 2 && typeof given[0] !== 'function') return () => {}; }`;

/** It becomes a decorator, so that a file which only imports it needs no rewriting. */
export function rewriteAnnotation(page: PageText, node: Ets.AnnotationDeclaration): void {
  const isExported = ts.getCombinedModifierFlags(node) & ts.ModifierFlags.Export;
  page.replace(node, `${isExported ? 'export ' : ''}function ${node.name.text}${DOES_NOTHING}`);
}

/** The platform's may stand where TypeScript allows no decorator. */
export function isPlatformAnnotation(page: PageText, node: Ets.Node): boolean {
  const name = ts.isDecorator(node) ? page.fromPlatform.get(decoratorName(node)) : undefined;
  return name === 'Available' || name === 'SuppressWarnings';
}
