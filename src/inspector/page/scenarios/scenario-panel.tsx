import type { ComponentChildren, JSX } from 'preact';
import { useEffect, useState } from 'preact/hooks';
import type { ScenariosState } from '../../scenario-protocol.js';
import { call, CallError, inSight, pause } from '../api.js';
import { ReplayView } from './replay-view.js';

const RETRY_MS = 300;

/** The column beside the devices: what there is to say of scenarios, above `children`. */
export function ScenarioColumn({ children }: { children: ComponentChildren }): JSX.Element {
  const [state, setState] = useState<ScenariosState>();
  useEffect(() => {
    const controller = new AbortController();
    void follow(setState, controller.signal);
    return () => controller.abort();
  }, []);
  return (
    <div class="side">
      {state?.replay && <ReplayView replay={state.replay} />}
      {children}
    </div>
  );
}

async function follow(show: (state: ScenariosState) => void, signal: AbortSignal): Promise<void> {
  let revision = '';
  while (!signal.aborted) {
    try {
      const state = await call('scenarios', { revision }, signal);
      revision = state.revision;
      show(state);
    } catch (error) {
      if (error instanceof CallError && error.status === 401) return;
      await pause(RETRY_MS);
    }
    await inSight();
  }
}
