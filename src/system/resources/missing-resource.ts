import { didYouMean } from '../../base/closest.js';
import { quote } from '../../base/text.js';
import type { Device } from '../../device/device.js';
import { projectOf } from '../app-project.js';

/** Says why there is no resource `name`, such as `app.string.title`. */
export function whyMissing(device: Device, name: string): string {
  const project = projectOf(device);
  if (!project) {
    return (
      `${quote(name)} cannot be looked up, because the app's files lie in no DevEco project. ` +
      'Give createEmulator the option project, or load a file from inside one.'
    );
  }
  const known = project.resources.keys.map((key) => `app.${key}`);
  return `The project has no resource ${quote(name)}.${didYouMean(name, known)}`;
}

export function missingResource(device: Device, name: string): Error {
  return new Error(whyMissing(device, name));
}
