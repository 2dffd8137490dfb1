// What ArkTS adds to TypeScript. Nothing here runs until the compiler has rejected a file, and it
// changes only the place that was rejected, so a look-alike in a string or comment is left alone.

const LAZY_IMPORT = /(\bimport\s+)lazy(\s*[^'";]*?\bfrom\s*(['"])[^'"\n]*\3)/g;
const FUNCTION_DECORATOR = /^@(Concurrent|Sendable)\b/;
const ARKUI =
  /^[ \t]*(?:@\w+(?:\([^)\n]*\))?\s+|export\s+|default\s+)*?(struct\s+[\p{ID_Start}_$]\p{ID_Continue}*|@(?:Builder|LocalBuilder|Styles|Extend|AnimatableExtend)\b)/mu;

/** The import attribute that stands for `lazy` in compiled code. */
export const LAZY_ATTRIBUTE = 'lazy';

/** Respells as TypeScript the ArkTS syntax at `offset`, keeping lines in place; or undefined. */
export function respellAt(source: string, offset: number): string | undefined {
  const decorator = FUNCTION_DECORATOR.exec(source.slice(offset))?.[0];
  if (decorator) {
    return (
      source.slice(0, offset) +
      ' '.repeat(decorator.length) +
      source.slice(offset + decorator.length)
    );
  }
  const respelled = source.replace(
    LAZY_IMPORT,
    (whole, start: string, rest: string, _quote, index: number) =>
      index <= offset && offset < index + whole.length
        ? `${start}    ${rest} with { ${LAZY_ATTRIBUTE}: 'true' }`
        : whole,
  );
  return respelled === source ? undefined : respelled;
}

/** The first piece of declarative UI in a file, such as `struct Index`. */
export function findArkUi(source: string): { syntax: string; line: number } | undefined {
  const code = source.replace(/\/\*[^]*?\*\//g, (comment) => comment.replace(/[^\n]/g, ' '));
  const match = ARKUI.exec(code);
  if (!match?.[1]) return undefined;
  return {
    syntax: match[1],
    line: code.slice(0, match.index + match[0].length).split('\n').length,
  };
}
