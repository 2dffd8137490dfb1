// A screen shows what a fresh launch would have shown for earlier data, and not for the present data.
import { isDeepStrictEqual } from 'node:util';
import { quote } from '../../base/text.js';
import { durationOf } from '../../scenario/step.js';
import type { Problem } from '../finding.js';
import { routeOf } from '../route.js';
import { sourceOf } from '../sources.js';
import { momentsOf, type Return, type Shown, type Stores } from '../trace.js';
import type { Inquiry } from './inquiry.js';

/** A line that reports on the app, by its words or by its variable, may well be set only at launch. */
const STATUS_WORDS =
  /\b((re)?load|sync|start|launch|restor|resum|open|ready|last|found|welcome|online|offline|connect|device)|加载|同步|上次|最近|恢复|启动|就绪|欢迎|在线|离线|连接|设备/i;
const STATUS_NAMES =
  /this\.[\w.]*(status|message|msg|info|log|tip|hint|notice|banner|result)\w*\s*[)}]/i;
/** A text that the app draws by lot is not the same so many times. */
const RELAUNCHES = 20;

const textsAt = (shown: Shown | undefined, place: string): string[] =>
  shown?.get(place)?.texts ?? [];

export const sameAt = (place: string, a: Shown | undefined, b: Shown | undefined): boolean =>
  isDeepStrictEqual(textsAt(a, place), textsAt(b, place));

/** The lines that draw data, and draw other texts on the two screens. */
export function differingPlaces({ setting }: Inquiry, a: Shown, b: Shown): string[] {
  return [...new Set([...a.keys(), ...b.keys()])].filter((place) => {
    if (sameAt(place, a, b)) return false;
    if ((a.get(place) ?? b.get(place))!.isInList) return true;
    const isStatus = STATUS_WORDS.test([...textsAt(a, place), ...textsAt(b, place)].join('\n'));
    return (
      a.has(place) &&
      b.has(place) &&
      !isStatus &&
      !STATUS_NAMES.test(sourceOf(setting.project, place)?.line ?? '')
    );
  });
}

/** What `shown` has at a place and `other` lacks, in words. */
export function surplusAt(place: string, shown: Shown, other: Shown): string | undefined {
  const rest = [...textsAt(other, place)];
  const own = textsAt(shown, place).filter(
    (text) => !rest.includes(text) || !rest.splice(rest.indexOf(text), 1),
  );
  return own.length > 0
    ? own
        .slice(0, 3)
        .map((text) => quote(text, 40))
        .join(', ')
    : undefined;
}

function changedStores(before: Stores | undefined, after: Stores | undefined): string[] {
  return [...(after ?? [])]
    .filter(([id, store]) => !isDeepStrictEqual(before?.get(id)?.rows ?? new Map(), store.rows))
    .map(([id]) => id);
}

export async function staleScreen(inquiry: Inquiry): Promise<Problem | undefined> {
  const { trace, typed } = inquiry;
  const moments = momentsOf(trace);
  for (const [device, back] of trace.returns) {
    const live = trace.end.shown.get(device)!;
    const data = trace.end.data.get(device)!;
    const places =
      back.shown && back.shape === trace.shapes.get(device)
        ? differingPlaces(inquiry, live, back.shown).filter(
            (place) => !inquiry.restless.isSpared(place),
          )
        : [];
    if (places.length === 0) continue;
    // The launch itself brought other data, or the kill took some.
    const isSynced = (id: string): boolean => back.data.get(id)!.syncs;
    const hasLost = [...typed.inStores([data])].some(
      (text) => !typed.inStores([back.data]).has(text),
    );
    if (changedStores(data, back.data).some(isSynced) || hasLost) continue;
    const changesAt = (turn: number): string[] =>
      changedStores(moments[turn]!.data.get(device), moments[turn + 1]!.data.get(device));
    const changes = [...trace.turns.keys(), trace.turns.length].filter(
      (turn) => turn >= inquiry.first && changesAt(turn).length > 0,
    );
    for (const turn of new Set([changes.at(-1), changes[0]])) {
      if (turn === undefined) continue;
      const stale = await sameBefore(inquiry, turn, device, back, places);
      const place =
        stale.find(
          (at) => !/^(a|no) tick/.test(textsAt(live, at)[0] ?? textsAt(back.shown, at)[0]!),
        ) ?? stale[0];
      for (const at of place ? [] : places)
        if (live.get(at)?.isInList === false) inquiry.restless.note(at);
      if (!place) continue;
      const storeId = changesAt(turn).find((id) => data.get(id)?.syncs) ?? changesAt(turn)[0]!;
      const write = trace.writes.findLast(
        (earlier) => earlier.storeId === storeId && earlier.turn <= turn,
      );
      const isOwn = write?.device === device;
      const [extra, missing] = [
        surplusAt(place, live, back.shown!),
        surplusAt(place, back.shown!, live),
      ];
      const writtenAt = write?.location();
      return {
        kind: 'stale-screen',
        cause: `${storeId} ${isOwn}`,
        aliases: stale.map((at) => `stale ${at}`),
        came: `At the end the screen of ${device} ${extra ? `still shows ${extra}` : `lacks ${missing}`}, although its data has changed${write ? `, by what ${write.device} did at step ${write.turn + 1}` : ''}.`,
        expected: `A fresh launch of the same page shows ${missing ?? 'no such text'}.`,
        store: data.get(storeId)?.title,
        key: write?.key,
        location: sourceOf(inquiry.setting.project, place)?.location ?? writtenAt,
        writtenAt,
        remedy: `${isOwn ? 'Read again after the write' : 'Read again on every dataChange, for inserts, updates and deletes alike'}, and assign the result to state. In a ForEach, the key must change with what the item shows.`,
      };
    }
  }
  return undefined;
}

/** Of `places`, those where a launch with the data from before `turn` shows what the old screen does. */
async function sameBefore(
  inquiry: Inquiry,
  turn: number,
  device: string,
  back: Return,
  places: string[],
): Promise<string[]> {
  const { trace, typed } = inquiry;
  const live = trace.end.shown.get(device)!;
  const route = routeOf(trace.turns, device);
  const found = await inquiry.elsewhere(inquiry.setting, async (session) => {
    for (const [index, step] of inquiry.steps.entries()) {
      // As many launches, at the same times: an app may count them.
      const isKept = index < turn || step.do === 'restart';
      await session.play(isKept ? step : { do: 'wait', ms: durationOf(step) });
    }
    await session.waitUntil(back.time);
    let same = places;
    for (let launch = 0; launch < RELAUNCHES && same.length > 0; launch++) {
      const { shown, shape } = await session.comeBack(device, 'launch', route);
      same = same.filter((place) => shown && shape === back.shape && sameAt(place, live, shown));
      const isData = (place: string): boolean =>
        typed.in([surplusAt(place, live, back.shown!), surplusAt(place, back.shown!, live)].join())
          .length > 0;
      if (same.some(isData)) return same.filter(isData);
      if (!inquiry.isPatient) break;
    }
    return same;
  });
  return found ?? [];
}
