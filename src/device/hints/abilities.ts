import type { HintArea } from './severity.js';

export const ABILITY_HINTS = {
  warning: {
    'continuation-restore-late': 'restoreWindowStage() came after the window was restored',
  },
  advice: {
    'ability-not-launched': 'A file was loaded, and nothing in it is launched',
    'ability-result-lost': 'The result of an ability did not reach its starter',
    'continuation-no-page': 'An ability continued, and loaded no page',
    'data-group-unchecked': 'No signing profile says whether the data group is allowed',
    'data-group-unknown': 'getGroupDir() was asked for an unknown group',
    'first-page-race': 'The first page was held back for data that a device would not wait for',
    'other-bundle': 'The app asked about another bundle',
    'page-skipped': 'A page was loaded as a file, and is not shown',
    'test-ability-failed': 'The TestAbility did not start',
    'unknown-permission': 'A name is not that of a permission',
    'unknown-token': 'No app has that tokenID',
  },
  failure: {
    'app-threw': 'The app threw outside an action, or again within one',
    'ability-failed': 'An ability could not be started',
    'ability-missing': 'There is no such ability',
    'ability-not-seen': 'A monitor did not see the ability in time',
    'ability-from-background': 'An app in the background tried to start an ability',
    'ability-not-callable': 'An ability of the launch type `specified` cannot be called',
    'ability-refused': 'An ordinary app may not start or call the ability from there',
    'ability-unmatched': 'No ability matches the want',
    'callee-gone': 'The called ability has ended',
    'callee-method-missing': 'The callee has no such method',
    'callee-method-taken': 'The callee has that method already',
    'callee-no-result': 'A method of the callee returned nothing to send',
    'caller-released': 'The caller was used after release()',
    'restart-refused': 'The app cannot restart itself now, or into that ability',
    'permission-missing': 'The app lacks a permission',
    'permission-not-refused': 'The settings open only for a refused permission',
    'unpaired-listener': 'off() was called without a matching on()',
  },
} as const satisfies HintArea;
