// What a DevEco project says about the file that is being run.
import { join } from 'node:path';
import { isRecord, isString } from '../base/guards.js';
import { findFile, foldersAbove } from './find-file.js';
import { readJson5IfPresent } from './source.js';

function settingAbove(
  file: string,
  configFile: string,
  [section, name]: [string, string],
): { folder: string; value: string } | undefined {
  for (const folder of foldersAbove(file)) {
    const config = readJson5IfPresent(join(folder, configFile));
    if (!config) continue;
    const settings = config[section];
    const value = isRecord(settings) ? settings[name] : undefined;
    return isString(value) && value !== '' ? { folder, value } : undefined;
  }
  return undefined;
}

export function projectBundleName(file: string): string | undefined {
  return settingAbove(file, join('AppScope', 'app.json5'), ['app', 'bundleName'])?.value;
}

/** The file of the module's AbilityStage, if it has one. */
export function projectAbilityStage(file: string): string | undefined {
  const entry = settingAbove(file, 'module.json5', ['module', 'srcEntry']);
  return entry && findFile(join(entry.folder, entry.value));
}
