// Writes types/modules.d.ts from the descriptors of the platform modules, as tsc has declared them.
// Usage: node scripts/write-types.js [the package's folder]
import { writeFileSync } from 'node:fs';
import { join, posix, resolve, sep } from 'node:path';
import { fileURLToPath } from 'node:url';
import ts from 'typescript';
import { KIT_NAMES, OTHER_SPELLINGS } from './kit-names.js';

const root = resolve(process.argv[2] ?? fileURLToPath(new URL('..', import.meta.url)));
const declarations = join(root, 'dist/types').replaceAll(sep, '/');
const tableFile = `${declarations}/loader/modules.d.ts`;
const program = ts.createProgram([tableFile], {
  module: ts.ModuleKind.NodeNext,
  lib: ['lib.es2024.d.ts'],
  strict: true,
  types: [],
});
const checker = program.getTypeChecker();

const typeOf = (symbol) => symbol && checker.getTypeOfSymbol(symbol);
const exportsOf = (file) => checker.getExportsOfModule(checker.getSymbolAtLocation(file));

function readDescriptor(property) {
  const field = (name) => typeOf(typeOf(property).getProperty(name));
  const list = (name) => field(name) && checker.getTypeArguments(field(name)).map((t) => t.value);
  const api = field('api');
  const make = typeOf(api.getProperty('default'))?.getCallSignatures()[0];
  const lastWord = property.name.split('.').at(-1);
  const path = posix.relative(declarations, api.symbol.declarations[0].fileName);
  return {
    specifier: property.name,
    source: `#src/${path.replace(/\.d\.ts$/, '')}`,
    className: field('isClass') && lastWord,
    aliases: list('aliases') ?? [],
    kit: field('kit') && `@kit.${field('kit').value}`,
    names: list('names') ?? [lastWord],
    kitTypes: list('kitTypes') ?? [],
    exported: exportsOf(api.symbol.declarations[0]).map(({ name }) => name),
    made: (make?.getReturnType().getProperties() ?? []).filter(
      ({ name }) => !api.getProperty(name),
    ),
  };
}

/** For each specifier, the names that it exports and the statements that say so. */
const modules = new Map();

function declare(specifier, names, ...statements) {
  if (!modules.has(specifier)) modules.set(specifier, { names: [], statements: [] });
  modules.get(specifier).names.push(...names);
  modules.get(specifier).statements.push(...statements);
}

function declareModule({ specifier, source, className, exported, made }) {
  if (className) {
    return declare(
      specifier,
      [],
      `export type * from '${source}';`,
      `export { ${className} as default } from '${source}';`,
    );
  }
  declare(
    specifier,
    exported,
    `export * from '${source}';`,
    `export * as default from '${specifier}';`,
  );
  for (const member of made) {
    const comment = ts.displayPartsToString(member.getDocumentationComment(checker));
    declare(
      specifier,
      [member.name],
      ...(comment ? [`/** ${comment} */`] : []),
      // Under another name first, as a member may be called `delete`.
      `const _${member.name}: ReturnType<typeof import('${source}').default>['${member.name}'];`,
      `export { _${member.name} as ${member.name} };`,
    );
  }
}

const table = exportsOf(program.getSourceFile(tableFile)).find(({ name }) => name === 'MODULES');
for (const descriptor of typeOf(table).getProperties().map(readDescriptor)) {
  const { specifier, aliases, kit, names, kitTypes } = descriptor;
  declareModule(descriptor);
  for (const alias of aliases) {
    declare(alias, [], `export * from '${specifier}';`, `export { default } from '${specifier}';`);
  }
  if (!kit) continue;
  const list = [...names.map((name) => `default as ${name}`), ...kitTypes];
  declare(kit, [...names, ...kitTypes], `export { ${list.join(', ')} } from '${specifier}';`);
}

// A name exported from a module that does not exist is `any` as a value, as a type and as a
// namespace, so `image.PixelMap` is accepted too. No declaration can say that outright.
for (const [kit, names] of Object.entries(KIT_NAMES)) {
  const rest = names.split(/\s+/).filter((name) => !modules.get(kit)?.names.includes(name));
  if (rest.length === 0) continue;
  const statement = `export { ${rest.join(', ')} } from 'arkdata-emulator:not-emulated';`;
  declare(kit, rest, '// @ts-expect-error -- not emulated', statement);
}
for (const [specifier, [kit, name]] of Object.entries(OTHER_SPELLINGS)) {
  if (modules.has(specifier)) continue;
  declare(specifier, [], `export { ${name} as default } from '${kit}';`);
}

const blocks = [...modules].map(
  ([specifier, { statements }]) =>
    `declare module '${specifier}' {\n  ${statements.join('\n  ')}\n}\n`,
);
const heading = '// Written by scripts/write-types.js from the descriptors of the modules.\n';
writeFileSync(join(root, 'types/modules.d.ts'), [heading, ...blocks].join('\n'));
