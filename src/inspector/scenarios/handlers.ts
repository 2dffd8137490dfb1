import * as v from 'valibot';
import { quote } from '../../base/text.js';
import { AppRunner } from '../../emulator/app-runner.js';
import { EmulatedDevice } from '../../emulator/emulated-device.js';
import type { Emulator } from '../../emulator/emulator.js';
import type { Step } from '../../scenario/step.js';
import { projectOf } from '../../system/app-project.js';
import { nextStir } from '../next-stir.js';
import { Refusal } from '../refused-request.js';
import type { ScenarioApi, ScenariosState } from '../scenario-protocol.js';
import type { Screens } from '../screens/screens.js';
import { choice, count, flag, taking, text } from '../server/request-fields.js';
import { SAFETY_HEADERS } from '../server/request-guard.js';
import type { Handlers } from '../server/server.js';
import { Desk } from './desk.js';
import { Recording, scenarioOf } from './recording.js';
import { Search } from './search.js';
import { Terminal } from './terminal.js';

type Others = Omit<Handlers, keyof ScenarioApi>;
type Body = Record<'device' | 'to' | 'a' | 'b', string> & { readonly on: boolean };

/** An answer with nothing new frees the connection of a page that has been hidden. */
const LONGEST_WAIT_MS = 15_000;

const STAGES = choice(['start', 'stop', 'discard']);

/** Adds the calls about scenarios to the page's others. */
export function withScenarios(emulator: Emulator, screens: Screens, others: Others): Handlers {
  const desk = emulator.host.service(Desk);
  const terminal = new Terminal(emulator);
  let recording: Recording | undefined;
  let search: Search | undefined;
  const state = (): ScenariosState => ({
    ...{ revision: desk.revision, replay: desk.replay?.state },
    ...{ recording: recording?.state, search: search?.state },
    canRecord: emulator.devices.some((device) => projectOf(EmulatedDevice.unwrap(device))),
    canExplore: desk.explorer !== undefined,
  });
  emulator.host.events.listen(({ type }) => type === 'device' && desk.touch());
  const present = <T>(thing: T | undefined, lack: string): T => {
    if (thing === undefined) throw new Refusal(404, lack);
    return thing;
  };
  const recorded = (): Recording => present(recording, 'Nothing has been recorded.');
  const device = v.pipe(
    text,
    v.transform((name) =>
      present(
        emulator.devices.find((other) => other.name === name),
        `No device named ${quote(name)} runs in this process.`,
      ),
    ),
  );
  const optionalText = v.optional(text);

  return {
    ...recordingCalls(others, () => recording),
    scenarios: (body, signal, response) =>
      taking({ revision: text }, async ({ revision }) => {
        // No promise settles while the app loops, so this writes the answer itself.
        const stopListening = desk.busy.listen((busyAt) => {
          if (response.headersSent) return;
          response.writeHead(200, { ...SAFETY_HEADERS, 'content-type': 'application/json' });
          response.end(JSON.stringify({ ...state(), revision: '', busyAt }));
        });
        if (revision === desk.revision) await nextStir(desk.changed, signal, LONGEST_WAIT_MS);
        stopListening();
        return state();
      })(body, signal),
    play: taking({ how: choice(['next', 'all', 'pause', 'again']) }, ({ how }) =>
      present(desk.replay, 'No scenario is being replayed.').play(how),
    ),
    record: taking({ how: STAGES }, async ({ how }) => {
      // A scenario begins with a launch.
      if (how === 'start') await AppRunner.of(emulator).restart(undefined, () => undefined);
      recording?.stop();
      if (how === 'stop') void recorded().judge();
      else recording = how === 'start' ? new Recording(emulator, screens.inputs) : undefined;
      desk.touch();
    }),
    texts: taking({ device }, (asked) => [...new Set(asked.device.screen.texts())]),
    expect: taking({ device, text, absent: flag }, ({ device: { name, screen }, text, absent }) => {
      const isPart = !screen.find(text) && screen.find({ contains: text });
      const target = isPart ? { contains: text } : text;
      recorded().add({ device: name, do: 'expect', target, ...(absent && { absent }) });
    }),
    dropStep: taking({ index: count }, ({ index }) => recorded().drop(index)),
    recorded: taking({ form: choice(['scenario', 'test']) }, ({ form }) => recorded().text(form)),
    explore: taking({ how: STAGES }, ({ how }) => {
      const explorer = present(desk.explorer, 'Only arkdata run --inspect on a project explores.');
      search?.stop();
      if (how !== 'stop')
        search =
          how === 'start' ? new Search(explorer, scenarioOf(emulator), desk.touch) : undefined;
      desk.touch();
    }),
    showFinding: taking({ index: count }, ({ index }) =>
      present(search, 'Nothing has been explored.').show(index),
    ),
    do: taking(
      {
        ...{ device: text, verb: text, target: optionalText, text: optionalText },
        ...{ beside: optionalText, index: v.optional(count), absent: v.optional(flag) },
      },
      (order) => terminal.do(order, recording),
    ),
    dump: (body, signal, response) =>
      taking({ decrypt: flag, ascii: flag }, async (options) =>
        (await import('./live-dump.js')).sendDump(emulator, options, response),
      )(body, signal),
  };
}

/** The calls that change what a replay would give. Screens and the network are followed directly. */
const STEPS: Record<string, ((body: Body) => Step | undefined) | undefined> = {
  restart: ({ device }) => ({ device, do: 'restart' }),
  continue: ({ device, to }) => ({ device, do: 'continue', to }),
  setCollaboration: ({ a, b, on }) => (on ? { device: a, do: 'collaborate', to: b } : undefined),
};
const GAPS = /^(put|delete|undo|sync|sql|clear|\w+Device|setDarkMode|setLevel|grant|bind|pick)$/;

function recordingCalls(others: Others, current: () => Recording | undefined): Others {
  const calls = Object.entries(others).map(([name, handle]) => {
    const stepOf = STEPS[name];
    if (!stepOf && !GAPS.test(name)) return [name, handle];
    const recordingIt = async (...call: Parameters<typeof handle>): Promise<unknown> => {
      const answer: unknown = await handle(...call);
      // The handler has checked the body.
      const step = stepOf?.(call[0] as Body);
      if (step) current()?.add(step);
      else current()?.noteGap();
      return answer;
    };
    return [name, recordingIt];
  });
  return Object.fromEntries(calls) as Others;
}
