import type { Device } from '../device/device.js';
import { Grants } from '../device/permissions.js';
import { Loader } from '../loader/loader.js';
import { shortPath } from '../project/load-error.js';
import { readSource } from '../project/source.js';
import { isAbilityClass } from '../system/ability/ability-classes.js';
import { launchAbility } from '../system/ability/launch.js';

/** Runs one file. A default export that is an ability is launched. */
export async function launchFile(device: Device, file: string): Promise<void> {
  device.process.isHeld = true;
  const Main = (await device.service(Loader).load(file)).default;
  if (isAbilityClass(Main)) {
    device.kept(Grants).presumesConsent = false;
    return launchAbility(device, Main, file);
  }
  // Says why a file that looks like an entry point or a page did nothing.
  const [name, source] = [shortPath(file), readSource(file)];
  const ability = /^\s*(?:export\s+)?class\s+([\w$]+)\s+extends\s+UIAbility\b/m.exec(source)?.[1];
  if (ability || /\bexport\s+default\b[^]*\bonCreate\s*\([^)]*\)[^;{]*\{/.test(source)) {
    device.hints.report(
      'ability-not-launched',
      `${name} was loaded, but its onCreate is not called: only a default export that extends ` +
        `UIAbility is launched.${ability ? ` Did you mean "export default class ${ability}"?` : ''}`,
    );
  } else if (/^\s*@Entry\b/m.test(source)) {
    device.hints.report(
      'page-skipped',
      `${name} is a page, which only an ability can show. Give "arkdata run" the folder of the project.`,
    );
  }
}
