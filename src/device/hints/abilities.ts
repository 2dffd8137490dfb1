import type { HintArea } from './severity.js';

export const ABILITY_HINTS = {
  warning: {
    'listener-threw': 'A listener of the app threw',
  },
  advice: {
    'ability-not-launched': 'A file was loaded, and nothing in it is launched',
    'ability-result-lost': 'The result of an ability did not reach its starter',
    'continuation-no-page': 'An ability continued, and loaded no page',
    'data-group-unchecked': 'No signing profile says whether the data group is allowed',
    'data-group-unknown': 'getGroupDir() was asked for an unknown group',
    'other-bundle': 'The app asked about another bundle',
    'page-skipped': 'A page was loaded as a file, and is not shown',
    'permission-undeclared': 'No module.json5 lists the permission',
    'test-ability-failed': 'The TestAbility did not start',
    'unknown-permission': 'A name is not that of a permission',
    'unknown-token': 'No app has that tokenID',
  },
  failure: {
    'ability-failed': 'An ability could not be started',
    'ability-missing': 'There is no such ability',
    'ability-not-seen': 'A monitor did not see the ability in time',
    'ability-not-singleton': 'Only a singleton ability can be called',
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
