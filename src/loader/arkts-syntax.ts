// What ArkTS adds to TypeScript. It is respelled only once the compiler has rejected a file, and
// only at the place that was rejected, so a look-alike in a string or comment is left alone.

const LAZY_IMPORT = /(\bimport\s+)lazy(\s*[^'";]*?\bfrom\s*(['"])[^'"\n]*\3)/g;
const FUNCTION_DECORATOR = /^@(Concurrent|Sendable)\b/;
const ARKUI =
  /\bstruct\s+[\p{ID_Start}_$][\p{ID_Continue}$]*\s*[{</]|@(Builder|LocalBuilder|Styles|Extend|AnimatableExtend)\b/u;
const ANNOTATION = /@interface\s+[\p{ID_Continue}$]+\s*\{|@(Available|SuppressWarnings)\b/u;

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

/** Whether a file seems to have declarative UI. The parser, which is slow to load, then decides. */
export function hasArkUi(source: string): boolean {
  return ARKUI.test(source);
}

/** Whether a file seems to declare an annotation, or to use one that may stand on anything. */
export function hasAnnotations(source: string): boolean {
  return ANNOTATION.test(source);
}
