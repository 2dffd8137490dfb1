export { AbilityManager } from './ability-manager.js';
export { startAbilityByCall } from './caller.js';
export { continueAbility } from './continuation.js';
export { launchApp, pressBack } from './launch.js';
export { serveAbilities } from './serve-abilities.js';
export {
  moveToBackground,
  startAbility,
  startAbilityForResult,
  terminate,
} from './start-ability.js';
