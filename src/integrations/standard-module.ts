import { type CompiledFile, compileFile } from '../loader/compile.js';
import {
  type Edit,
  editInPlace,
  type ImportStatement,
  NAMESPACE,
} from '../loader/module-syntax.js';
import { findAppFile } from '../loader/resolve.js';
import { isPlatformModule } from '../loader/modules.js';

/** The export under which a platform module's shim offers the module as a whole. */
export const WHOLE_MODULE = '$module';

/**
 * Compiled code as Node.js or Vite can link it: with no re-export of what is only a type, and
 * with lazy imports made ordinary. `uiRuntime` is how to import the runtime of pages, and
 * `wholeModule` is what stands for `*` of a platform module.
 */
export async function toStandardModule(
  file: CompiledFile,
  uiRuntime: string,
  wholeModule = NAMESPACE,
): Promise<string> {
  const { imports, exports, exportStatements } = file.syntax;
  const types = new Set<string>();
  for (const [name, local] of exports) {
    if (!(await exportsValue(file, name, new Set()))) types.add(local);
  }
  const edits: Edit[] = imports
    .filter(({ exportsAll }) => !exportsAll)
    .map((statement) => ({ ...statement, text: renderImport(statement, types, wholeModule) }));
  edits.push(...exportStatements.map((span) => ({ ...span, text: '' })));
  const values = [...exports].filter(([, local]) => !types.has(local));
  const list = values.map(([name, local]) => `${local} as ${spell(name)}`);
  const ui = file.usesUi ? `import ${JSON.stringify(uiRuntime)};` : '';
  return `${editInPlace(file.code, edits)}export { ${list.join(', ')} };${ui}\n`;
}

export function spell(exportName: string): string {
  return /^[\w$]+$/.test(exportName) && !/^\d/.test(exportName)
    ? exportName
    : JSON.stringify(exportName);
}

function renderImport(
  { specifier, bindings }: ImportStatement,
  types: Set<string>,
  wholeModule: string,
): string {
  const from = JSON.stringify(specifier);
  const statements = [...bindings]
    .filter(([local]) => !types.has(local))
    .map(([local, name]) => {
      const imported = name === NAMESPACE && isPlatformModule(specifier) ? wholeModule : name;
      const clause =
        imported === NAMESPACE ? `* as ${local}` : `{ ${spell(imported)} as ${local} }`;
      return `import ${clause} from ${from};`;
    });
  return statements.join('') || `import ${from};`;
}

/** False only if it is certain that `name` is no value; a fault elsewhere is reported there. */
async function exportsValue(file: CompiledFile, name: string, seen: Set<string>): Promise<boolean> {
  const { imports, exports, commonJsExport } = file.syntax;
  if (commonJsExport) return true;
  if (seen.has(`${name} ${file.path}`)) return false;
  seen.add(`${name} ${file.path}`);

  const isValueIn = async (specifier: string, imported: string): Promise<boolean> => {
    const path = isPlatformModule(specifier) ? undefined : findAppFile(specifier, file.path);
    const other = path && (await compileFile(path).catch(() => undefined));
    return !other || imported === NAMESPACE || exportsValue(other, imported, seen);
  };
  const local = exports.get(name);
  for (const { specifier, bindings, exportsAll } of imports) {
    const imported = local && bindings.get(local);
    if (imported) return isValueIn(specifier, imported);
    if (!local && exportsAll && name !== 'default' && (await isValueIn(specifier, name)))
      return true;
  }
  return local !== undefined;
}
