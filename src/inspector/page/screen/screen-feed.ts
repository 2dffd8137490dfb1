import { useEffect, useState } from 'preact/hooks';
import { Signal } from '../../../base/signal.js';
import { Turns } from '../../../base/turns.js';
import type { ScreenAction, ScreenChange, ScreenPosition } from '../../screen-protocol.js';
import { call, CallError, inSight, pause } from '../api.js';
import { ScreenTree, type ShownNode } from './screen-tree.js';

export interface Screen extends Omit<ScreenChange, 'root'> {
  readonly root: ShownNode | undefined;
}

const RETRY_MS = 500;

const changed = new Signal();
let screens: ReadonlyMap<string, Screen> = new Map();
let position: ScreenPosition = { run: '', version: 0 };
const actions = new Turns();

/** What `pick` takes from the screens, which are by the names of their devices. */
export function useScreens<T>(pick: (all: ReadonlyMap<string, Screen>) => T): T {
  const [shown, setShown] = useState(pick(screens));
  useEffect(() => {
    setShown(pick(screens));
    return changed.listen(() => setShown(pick(screens)));
  }, []);
  return shown;
}

/** Sends actions one at a time, so that they keep their order. Resolves once the screens show it. */
export async function act(device: string, action: ScreenAction): Promise<void> {
  const { run, version } = await actions.run(() => call('act', { device, ...action }));
  while (position.run === run && position.version < version) {
    await new Promise<void>((resolve) => {
      const stop = changed.listen(() => resolve(stop()));
    });
  }
}

/** Keeps the screens current for as long as the page is open. */
export async function followScreens(): Promise<void> {
  const trees = new Map<string, ScreenTree>();
  for (;;) {
    try {
      const update = await call('screens', position);
      position = update.position;
      screens = new Map(
        update.screens.map((change) => {
          const tree = trees.get(change.device) ?? new ScreenTree();
          trees.set(change.device, tree);
          return [change.device, { ...change, root: tree.apply(change) }];
        }),
      );
      changed.emit();
    } catch (error) {
      if (error instanceof CallError && error.status === 401) return;
      position = { run: '', version: 0 };
      await pause(RETRY_MS);
    }
    await inSight();
  }
}
