import MagicString from 'magic-string';
import type * as Ets from 'typescript-ohos';
import { hasDecorator, ts, walk } from './parse-page.js';

const PLATFORM_MODULE = /^@(kit|ohos|hms)\./;
/** These components of `@kit.UIDesignKit` act as their plain kin. */
const DESIGN_KIT_PREFIX = /^Hds(?=(Navigation|NavDestination|Tabs)$)/;

/** A parsed file, the edits to its text, and what it declares. No edit adds or removes a line. */
export class PageText {
  readonly edits: MagicString;
  /** Where each value's name is declared, other than what is imported from the platform. */
  readonly #scopes = new Map<string, Ets.Node[]>();
  /** What is imported from the platform: the file's name for each, and the platform's. */
  readonly fromPlatform = new Map<string, string>();
  /** The `@Styles` and `@Extend` functions outside of structs. */
  readonly styles: Ets.FunctionDeclaration[] = [];
  /** Nodes that have had their turn, or whose text is gone. */
  readonly done = new Set<Ets.Node>();

  constructor(
    readonly file: Ets.SourceFile,
    private readonly label: string,
  ) {
    this.edits = new MagicString(file.text);
    walk(file, (node) => this.#note(node));
  }

  /** Whether this name is the app's own at the place where it stands. */
  isDeclared({ text, pos, end }: Ets.Identifier): boolean {
    return this.#scopes.get(text)?.some((scope) => scope.pos <= pos && end <= scope.end) ?? false;
  }

  /** A component's own name, if the file imports it under another. */
  platformName(written: string): string {
    const exported = this.fromPlatform.get(written);
    return exported && exported !== 'default' ? exported.replace(DESIGN_KIT_PREFIX, '') : written;
  }

  /** Of two wraps around the same text, the earlier is the outer. */
  wrap(node: Ets.Node, before: string, after: string): void {
    this.edits.appendRight(node.getStart(), before).prependLeft(node.end, after);
  }

  replace(node: Ets.Node, text: string): void {
    this.replaceSpan(node.getStart(), node.end, text);
    walk(node, (inner) => this.done.add(inner));
  }

  replaceSpan(start: number, end: number, text: string): void {
    const lineEnds = this.file.text.slice(start, end).replace(/[^\n]/g, '');
    if (start < end) this.edits.update(start, end, `${text}${lineEnds}` || ' ');
  }

  /** A string literal such as `"pages/Index.ets:12"`. */
  placeOf(node: Ets.Node): string {
    const { line } = this.file.getLineAndCharacterOfPosition(node.getStart());
    return JSON.stringify(`${this.label}:${line + 1}`);
  }

  #note(node: Ets.Node): void {
    if (ts.isFunctionDeclaration(node) && isStyle(node)) {
      this.styles.push(node);
    } else if (ts.isImportClause(node) || ts.isImportSpecifier(node)) {
      const from = ts.findAncestor(node, ts.isImportDeclaration)?.moduleSpecifier;
      const isPlatform = from && ts.isStringLiteral(from) && PLATFORM_MODULE.test(from.text);
      const exported = ts.isImportSpecifier(node) ? node.propertyName : undefined;
      if (node.name && isPlatform)
        this.fromPlatform.set(node.name.text, (exported ?? node.name).text);
      else if (node.name) this.#declare(node.name.text, node);
    } else if (DECLARATIONS.has(node.kind)) {
      const { name } = node as Ets.NamedDeclaration;
      if (name && ts.isIdentifier(name)) this.#declare(name.text, node);
    }
  }

  #declare(name: string, node: Ets.Node): void {
    const isScope = (above: Ets.Node): boolean =>
      ts.isFunctionLike(above) || ts.isModuleBlock(above);
    const scope = ts.findAncestor(node.parent, isScope) ?? this.file;
    this.#scopes.set(name, [...(this.#scopes.get(name) ?? []), scope]);
  }
}

const DECLARATIONS = new Set([
  ts.SyntaxKind.AnnotationDeclaration,
  ts.SyntaxKind.BindingElement,
  ts.SyntaxKind.ClassDeclaration,
  ts.SyntaxKind.ClassExpression,
  ts.SyntaxKind.EnumDeclaration,
  ts.SyntaxKind.FunctionDeclaration,
  ts.SyntaxKind.FunctionExpression,
  ts.SyntaxKind.ImportEqualsDeclaration,
  ts.SyntaxKind.ModuleDeclaration,
  ts.SyntaxKind.NamespaceImport,
  ts.SyntaxKind.Parameter,
  ts.SyntaxKind.StructDeclaration,
  ts.SyntaxKind.VariableDeclaration,
]);

export function isStyle(node: Ets.Node): boolean {
  return hasDecorator(node, 'Styles', 'Extend', 'AnimatableExtend');
}

/** An expression without the brackets and assertions around it. */
export function bare(node: Ets.Expression): Ets.Expression {
  const isWrapper =
    ts.isParenthesizedExpression(node) || ts.isAsExpression(node) || ts.isNonNullExpression(node);
  return isWrapper ? bare(node.expression) : node;
}

/** A node's text for use on another line. It must hold no comment. */
export function oneLine(node: Ets.Node): string {
  return node.getText().replace(/\s*\n\s*/g, ' ');
}
