// Imports that name a file by its place in a module of the project.
import { join } from 'node:path';
import { isString } from '../base/guards.js';
import { findFileOrFolder, findOhPackage } from './oh-packages.js';
import { moduleAround, projectAround } from './read-project.js';

/** `@bundle:BUNDLE/MODULE/PATH`. A library's file has `USER@LIBRARY` for its module. */
const IN_BUNDLE = /^@bundle:[^/]+\/(?:[^/@]+@)?([^/]+)\/(.+)$/;

export function isModulePath(specifier: string): boolean {
  return /^(@bundle:|ets\/)/.test(specifier);
}

/** The file that `@bundle:org.shop/entry/ets/Cart`, or `ets/Cart` in that module, means. */
export function findInModule(specifier: string, importer: string): string | undefined {
  const [, name, path = specifier] = IN_BUNDLE.exec(specifier) ?? [];
  const project = projectAround(importer);
  const module = name
    ? project?.modules.find((each) => each.name === name)
    : project && moduleAround(project, importer);
  if (!module) return name && findOhPackage(`${name}/${path}`, importer);
  return [module.sourceFolder, join(module.folder, 'src', 'main'), module.folder]
    .map((folder) => findFileOrFolder(join(folder, path)))
    .find(isString);
}
