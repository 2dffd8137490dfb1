// Every hint. scripts/write-hints-page.js writes docs/reference/hints.md from this.
import type { HintId } from '../../base/hint-id.js';
import { type Difference, ON_A_DEVICE } from '../behaviour.js';
import { ABILITY_HINTS } from './abilities.js';
import { KV_HINTS } from './kv.js';
import { OBJECT_HINTS } from './objects.js';
import { PAGE_HINTS } from './pages.js';
import { PREFERENCES_HINTS } from './preferences.js';
import { PROJECT_HINTS } from './project.js';
import { RELATIONAL_HINTS } from './relational.js';
import type { HintArea, Severity } from './severity.js';
import { SYNC_HINTS } from './sync.js';
import { SYSTEM_HINTS } from './system.js';

const differences = Object.entries(ON_A_DEVICE).map(([id, text]) => [`behaviour-${id}`, text]);

export const CATALOGUE = {
  'KV store': KV_HINTS,
  'Sync and the network': SYNC_HINTS,
  'Data objects': OBJECT_HINTS,
  Preferences: PREFERENCES_HINTS,
  'Relational store and tables': RELATIONAL_HINTS,
  Pages: PAGE_HINTS,
  'Abilities and permissions': ABILITY_HINTS,
  'Other modules': SYSTEM_HINTS,
  'Projects and commands': PROJECT_HINTS,
  'The option behaviour': {
    warning: Object.fromEntries(differences) as Record<`behaviour-${Difference}`, string>,
  },
} as const satisfies Record<string, HintArea>;

type Area = (typeof CATALOGUE)[keyof typeof CATALOGUE];

export type IdOf<S extends Severity, A = Area> = S extends unknown
  ? A extends Record<S, infer Hints>
    ? keyof Hints
    : never
  : never;

declare module '../../base/hint-id.js' {
  // eslint-disable-next-line @typescript-eslint/no-empty-object-type -- adds the ids
  interface HintIds extends Record<IdOf<Severity>, Severity> {}
}

let severities: Map<string, Severity> | undefined;

export function severityOf(id: HintId): Severity {
  severities ??= new Map(
    Object.values<HintArea>(CATALOGUE)
      .flatMap((area) => Object.entries(area))
      .flatMap(([severity, hints]) => Object.keys(hints).map((id) => [id, severity as Severity])),
  );
  // A peer in another process may send any id.
  return severities.get(id) ?? 'failure';
}
