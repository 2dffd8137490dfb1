// What the app accepted and put into a store is gone after a kill.
import { quote } from '../../base/text.js';
import { isInput } from '../../scenario/step.js';
import type { Problem } from '../finding.js';
import { momentsOf, type Return, shownText, type Store, type Write } from '../trace.js';
import { isLongWait, wasPutAway } from './housekeeping.js';
import type { Inquiry } from './inquiry.js';

const isLasting = ({ isVolatile }: Store): boolean => !isVolatile;

export async function notSaved(inquiry: Inquiry): Promise<Problem | undefined> {
  for (const [device, back] of inquiry.trace.returns) {
    const problem = lostByKill(inquiry, device, back) ?? lostAtLaunch(inquiry, device, back);
    if (problem) return problem;
  }
  return lostBetweenWrites(inquiry);
}

function problemOf(
  inquiry: Inquiry,
  write: Write,
  words: Pick<Problem, 'came' | 'expected' | 'remedy' | 'aliases'>,
): Problem {
  const place = inquiry.placeOf(write);
  return {
    kind: 'not-saved',
    cause: `${write.storeId} ${place.location ?? inquiry.patternOf(write.key)}`,
    ...words,
    ...place,
  };
}

function usersWrites({ trace, first }: Inquiry, device: string): Write[] {
  return trace.writes
    .filter(
      (write) =>
        write.isByUser && write.device === device && write.turn >= first && isLasting(write.store),
    )
    .reverse();
}

function lostByKill(inquiry: Inquiry, device: string, back: Return): Problem | undefined {
  const { typed } = inquiry;
  for (const write of usersWrites(inquiry, device)) {
    const { storeId, key, after, store } = write;
    // A KV store keeps each write at once, so a peer has changed what differs there.
    if (storeId.startsWith('kv/')) continue;
    const [held, ...later] = [back.beforeKill, back.afterKill, back.afterLaunch].map((stores) =>
      stores.get(storeId)?.rows.get(key),
    );
    if (held !== after || later.includes(after)) continue;
    const texts = typed
      .inRow(key, after)
      .filter((text) => !typed.inRow(key, later[1]).includes(text));
    // A copy, of what is safe elsewhere.
    const kept = typed.inStores([back.afterLaunch], isLasting);
    const lost = texts.find((text) => !kept.has(text));
    if (texts.length > 0 && !lost) continue;
    const what =
      after === undefined ? `deleted ${quote(key)} from` : `put ${quote(lost ?? after, 40)} into`;
    return problemOf(inquiry, write, {
      came: `At step ${write.turn + 1} ${device} ${what} ${store.title}. After the app is killed and launched again, that is undone.`,
      remedy: store.isSettings
        ? 'Call flush() after put() or delete(). Until then the change is only in memory.'
        : 'Commit the transaction.',
    });
  }
  return undefined;
}

/** The app wipes or overwrites, as it starts, what it showed as saved. */
function lostAtLaunch(inquiry: Inquiry, device: string, back: Return): Problem | undefined {
  const { typed, trace } = inquiry;
  if (trace.turns.some(isLongWait)) return undefined;
  const kept = new Set([...typed.inStores([back.afterLaunch]), ...typed.in(back.firstPage)]);
  const wasShown = (text: string): boolean =>
    momentsOf(trace).some(({ shown }) => typed.in(shownText(shown.get(device))).includes(text));
  for (const write of usersWrites(inquiry, device)) {
    const { storeId, key, store } = write;
    const wiper = back.launchWrites.find((other) => other.storeId === storeId && other.key === key);
    // Apps clear a session or a draft on purpose, and a peer may have changed what syncs.
    if (store.isSettings ? !wiper?.after : store.syncs && !wiper) continue;
    const text = typed
      .inRow(key, back.afterKill.get(storeId)?.rows.get(key))
      .find((text) => !kept.has(text) && wasShown(text) && !wasPutAway(inquiry, text));
    if (!text) continue;
    return problemOf(inquiry, wiper ?? write, {
      aliases: [`at launch ${storeId}`],
      came: `At step ${write.turn + 1} ${device} put ${quote(text)} into ${store.title}. At its next launch, the app itself removes it.`,
      remedy:
        'Create tables and write initial values only where there are none yet, and read before you write.',
    });
  }
  return undefined;
}

/** A kill in the middle of a step leaves neither the old data nor the new. */
async function lostBetweenWrites(inquiry: Inquiry): Promise<Problem | undefined> {
  const { trace, typed } = inquiry;
  for (const [index, { step, data, writes }] of trace.turns.entries()) {
    if (!isInput(step) || !step.killAfter) continue;
    const before = typed.inStores([momentsOf(trace)[index]!.data.get(step.device)], isLasting);
    const after = typed.inStores([data.get(step.device)], isLasting);
    const atEnd = typed.inStores([trace.end.data.get(step.device)], isLasting);
    const gone = [...before].filter((text) => !after.has(text) && !atEnd.has(text));
    const other = gone.length > 0 ? await inquiry.compare('no-outage') : undefined;
    if (!other) continue;
    const whole = typed.inStores([other.turns[index]!.data.get(step.device)], isLasting);
    const isReplaced = [...whole].some((text) => !before.has(text) && !after.has(text));
    const text = gone.find((lost) => whole.has(lost) || isReplaced);
    const write =
      text &&
      writes.find(
        ({ key, before, device }) =>
          device === step.device && typed.inRow(key, before).includes(text),
      );
    if (!write) continue;
    return problemOf(inquiry, write, {
      came: `The kill in step ${index + 1} leaves ${step.device} without ${quote(text)}, which it had stored.`,
      expected: `Had the step run to its end, ${whole.has(text) ? 'it' : 'what replaces it'} would be there.`,
      remedy:
        'Make the writes of one action in one transaction or batch, or write the new before you delete the old.',
    });
  }
  return undefined;
}
