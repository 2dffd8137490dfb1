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
  /\b((re)?load|sync|start|launch|restor|resum|opened|select|ready|last|found|welcome|online|offline|connect|device|disk|cache|fetch|init|boot|session|refresh|read (from|\d))|读取|缓存|初始化|刷新|选中|已选|加载|同步|上次|最近|恢复|启动|就绪|欢迎|在线|离线|连接|设备/i;
const STATUS_NAMES =
  /(this\.[\w.]*(info|log|tip|hint|result)|\.\w*(status|message|msg|notice|banner))\w*\s*[)}]/i;
/** A text that the app draws by lot is not the same so many times. */
const RELAUNCHES = 20;

const textsAt = (shown: Shown | undefined, place: string): string[] =>
  shown?.get(place)?.texts ?? [];

export const sameAt = (place: string, a: Shown | undefined, b: Shown | undefined): boolean =>
  isDeepStrictEqual(textsAt(a, place), textsAt(b, place));

/** The lines that draw data, and draw other texts on the two screens. */
export function differingPlaces({ setting, typed }: Inquiry, a: Shown, b: Shown): string[] {
  return [...new Set([...a.keys(), ...b.keys()])].filter((place) => {
    if (sameAt(place, a, b)) return false;
    const texts = [...textsAt(a, place), ...textsAt(b, place)];
    // In a list, such a word alone may be an item's state. With a figure, it is a line of a log.
    if ((a.get(place) ?? b.get(place))!.isInList)
      return (
        !texts.some((text) => STATUS_WORDS.test(text) && /\d/.test(text)) ||
        typed.in(texts.join()).length > 0
      );
    const isStatus = STATUS_WORDS.test(texts.join('\n'));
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

/** Whether an item that the user typed is on one of the screens only. */
const isAboutItem = ({ typed }: Inquiry, place: string, a: Shown, b: Shown): boolean =>
  typed.in([surplusAt(place, a, b), surplusAt(place, b, a)].join()).length > 0;

/** The lines that differ after a fresh launch, if that had the same data to show. */
function suspectPlaces(inquiry: Inquiry, device: string, back: Return): string[] {
  const { trace, typed } = inquiry;
  const { shown } = back;
  if (!shown || back.shape !== trace.shapes.get(device)) return [];
  const [live, data] = [trace.end.shown.get(device)!, trace.end.data.get(device)!];
  const places = differingPlaces(inquiry, live, shown).filter(
    (place) => !inquiry.restless.isSpared(place),
  );
  if (places.length === 0) return [];
  // The kill took some. A cache may well drop what has left the synced store.
  const kept = typed.inStores([back.data]);
  const synced = typed.inStores([data], ({ syncs }) => syncs);
  const wasRemoved = (text: string): boolean =>
    !synced.has(text) &&
    trace.writes.some(
      ({ store, key, before }) => store.syncs && typed.inRow(key, before).includes(text),
    );
  if ([...typed.inStores([data])].some((text) => !kept.has(text) && !wasRemoved(text))) return [];
  const changed = [...back.data].flatMap(([storeId, { rows, syncs }]) => {
    const old = data.get(storeId)?.rows;
    return [...(syncs ? new Set([...rows.keys(), ...(old?.keys() ?? [])]) : [])]
      .filter((key) => rows.get(key) !== old?.get(key))
      .map((key) => ({
        storeId,
        key,
        texts: typed.in([key, rows.get(key), old?.get(key)].join()),
      }));
  });
  if (changed.length === 0) return places;
  // The launch brought other data. If that is only a mark that each launch writes, items still count.
  const marks = [...trace.returns.values()].flatMap(({ launchWrites }) => launchWrites);
  const areMarks = changed.every(
    ({ storeId, key, texts }) =>
      texts.length === 0 && marks.some((mark) => mark.storeId === storeId && mark.key === key),
  );
  return areMarks ? places.filter((place) => isAboutItem(inquiry, place, live, shown)) : [];
}

export async function staleScreen(inquiry: Inquiry): Promise<Problem | undefined> {
  const { trace } = inquiry;
  const moments = momentsOf(trace);
  for (const [device, back] of trace.returns) {
    const live = trace.end.shown.get(device)!;
    const data = trace.end.data.get(device)!;
    const places = suspectPlaces(inquiry, device, back);
    if (places.length === 0) continue;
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
      // The way back to the page added to that store, so the fresh page has other data.
      const byRoute = changedStores(back.afterLaunch, back.data);
      if (changesAt(turn).some((id) => byRoute.includes(id))) continue;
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
  const { trace } = inquiry;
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
      const isData = (place: string): boolean => isAboutItem(inquiry, place, live, back.shown!);
      if (same.some(isData)) return same.filter(isData);
      if (!inquiry.isPatient) break;
    }
    return same;
  });
  return found ?? [];
}
