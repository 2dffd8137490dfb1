import type { Emulator } from '../../emulator/emulator.js';
import { nextStir } from '../next-stir.js';
import { Refusal } from '../refused-request.js';
import type { ScenarioApi } from '../scenario-protocol.js';
import { choice, taking, text } from '../server/request-fields.js';
import type { Handlers } from '../server/server.js';
import { Desk } from './desk.js';

/** An answer with nothing new frees the connection of a page that has been hidden. */
const LONGEST_WAIT_MS = 15_000;

/** Adds the calls about scenarios to the page's others. */
export function withScenarios(
  emulator: Emulator,
  others: Omit<Handlers, keyof ScenarioApi>,
): Handlers {
  const desk = emulator.host.service(Desk);
  return {
    ...others,
    scenarios: taking({ revision: text }, async ({ revision }, signal) => {
      if (revision === desk.revision) await nextStir(desk.changed, signal, LONGEST_WAIT_MS);
      return { revision: desk.revision, replay: desk.replay?.state };
    }),
    play: taking({ how: choice(['next', 'all', 'pause', 'again']) }, ({ how }) => {
      if (!desk.replay) throw new Refusal(404, 'No scenario is being replayed.');
      desk.replay.play(how);
    }),
  };
}
