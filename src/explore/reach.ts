// How far a search got, and what the user should know although no run proved it wrong.
import type { HintId } from '../base/hint-id.js';
import { severityOf } from '../device/hints/catalogue.js';
import type { HintEvent } from '../device/events.js';
import { shortPath } from '../project/load-error.js';
import type { Project } from '../project/project.js';
import type { Knowledge, Lesson } from './knowledge.js';
import type { Outcome } from './tasks.js';

/** What `explore` reached. */
export interface Reached {
  readonly screens: number;
  readonly controlsUsed: number;
  /** Each with its line. */
  readonly controlsNeverUsed: readonly string[];
  readonly storesWritten: readonly string[];
}

const MAX_DOUBTS = 8;
/** The explorer's own faults bring these about in any app. */
const EXPECTED =
  /^(sync-link-lost|sync-interrupted|device-unreachable|no-device-reachable|device-stopped|sync-peer-not-launched|write-stayed-local|write-lost)$/;

export class Reach {
  readonly #stores: Lesson['stores'] = new Map();
  readonly #hints = new Map<string, HintEvent>();
  readonly #doubts = new Map<string, string>();

  takeIn({ lesson, doubts }: Outcome): void {
    for (const [title, { syncs, crossed }] of lesson?.stores ?? []) {
      const known = this.#stores.get(title);
      this.#stores.set(title, {
        syncs: syncs || known?.syncs === true,
        crossed: crossed || known?.crossed === true,
      });
    }
    for (const hint of lesson?.hints ?? [])
      if (!this.#hints.has(hint.id)) this.#hints.set(hint.id, hint);
    for (const doubt of doubts)
      if (this.#doubts.size < MAX_DOUBTS)
        this.#doubts.set(doubt.replace(/"[^"]*"|\d+/g, ''), doubt);
  }

  reached({ screens, controls }: Knowledge): Reached {
    // A line that draws a control for each item has been tried once any of them has.
    const named = [...controls.values()].filter(({ title }) => title !== '');
    const lineOf = ({ title, place }: (typeof named)[number]): string =>
      `${title.split(' ')[0]} ${place}`;
    const used = new Set(named.filter(({ uses }) => uses > 0).map(lineOf));
    const unused = new Map(
      named
        .filter((control) => !used.has(lineOf(control)))
        .map((control) => [
          lineOf(control),
          control.title + (control.place && ` at ${control.place}`),
        ]),
    );
    return {
      screens: screens.size,
      controlsUsed: used.size,
      controlsNeverUsed: [...unused.values()],
      storesWritten: [...this.#stores.keys()],
    };
  }

  notes({ screens }: Knowledge, project: Project, deviceCount: number): string[] {
    const notes = [...this.#doubts.values()];
    for (const [title, { syncs, crossed }] of this.#stores) {
      if (syncs && !crossed && deviceCount > 1)
        notes.push(`Nothing in ${title} ever reached another device, so its sync was not tried.`);
    }
    const shapes = [...screens.keys()].join(' ');
    const pages = project.modules
      .filter(({ isTest }) => !isTest)
      .flatMap((module) => [...module.pages, ...module.routes]);
    const unseen = pages.filter((page) => !isAmong(shapes, page)).map(({ name }) => name);
    if (screens.size > 0 && unseen.length > 0)
      notes.push(
        `Pages never reached: ${unseen.join(', ')}. A scenario given to --from can lead the way.`,
      );
    for (const { id, message, location } of this.#hints.values()) {
      if (severityOf(id as HintId) === 'routine' || EXPECTED.test(id)) continue;
      notes.push(`Hint ${id}: ${message}${location ? ` (at ${shortPath(location)})` : ''}`);
    }
    return notes;
  }
}

function isAmong(shapes: string, page: { readonly file: string }): boolean {
  try {
    return shapes.includes(`${page.file.split(/[\\/]/).slice(-2).join('/')}:`);
  } catch {
    return false;
  }
}
