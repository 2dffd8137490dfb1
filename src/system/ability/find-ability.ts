import { didYouMean } from '../../base/closest.js';
import { quote } from '../../base/text.js';
import type { Device } from '../../device/device.js';
import { refusal } from './ability-errors.js';
import { type DeclaredAbility, declaredAbilities } from './declared-abilities.js';
import type { Want } from './want.js';

/** The ability that a want names, or whose skills it matches. Throws a refusal if there is none. */
export function findAbility(device: Device, want: Want): DeclaredAbility {
  const { bundleName } = device;
  const { moduleName, abilityName, action, entities = [] } = want;
  if (want.bundleName && want.bundleName !== bundleName) {
    throw refusal(
      'ability-missing',
      `The app on ${quote(device.name)} is ${quote(bundleName)}, not ${quote(want.bundleName)}, and no other is installed.`,
    );
  }
  const all = declaredAbilities(device);
  const inModule = all.filter((ability) => !moduleName || ability.moduleName === moduleName);
  const found = inModule.find(({ name, moduleName, declaration }) =>
    abilityName
      ? [name, `${moduleName}.${name}`, `${bundleName}.${name}`].includes(abilityName)
      : declaration?.skills.some(
          (skill) =>
            skill.actions.includes(action ?? '') &&
            entities.every((entity) => skill.entities.includes(entity)),
        ),
  );
  if (found) return found;
  if (!abilityName) {
    const which = action ? `has a skill for the action ${quote(action)}` : 'is named in the want';
    throw refusal('ability-unmatched', `No ability of the app ${which}. Give an abilityName.`);
  }
  const names = all.map(({ name }) => name);
  const place = moduleName ? `The module ${quote(moduleName)}` : 'The app';
  const known = all.map((ability) => `${ability.name} (module ${ability.moduleName})`).join(', ');
  throw refusal(
    'ability-missing',
    `${place} has no ability ${quote(abilityName)}. The abilities are: ${known}.${didYouMean(abilityName, names)}`,
  );
}
