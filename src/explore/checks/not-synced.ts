// After healing, one device holds what another lacks, and with no faults it would have arrived.
import { quote } from '../../base/text.js';
import { isInput, relaunches } from '../../scenario/step.js';
import type { Problem } from '../finding.js';
import { type Moment, rowAt, shownText, type Trace, type Write } from '../trace.js';
import { type Inquiry, sameSteps } from './inquiry.js';

/** A device that has a row otherwise than its writer has. An object counts only where it is joined. */
function dissenter(moment: Moment, { device, storeId, key, store }: Write): string | undefined {
  const holders = [...moment.data]
    .filter(([, stores]) => !store.isVolatile || stores.has(storeId))
    .map(([name]) => name);
  if (!holders.includes(device)) return undefined;
  return holders.find(
    (name) => rowAt(moment, name, storeId, key) !== rowAt(moment, device, storeId, key),
  );
}

/** The last moment before the next input or launch. What comes only with those is up to the user. */
function quietAfter({ turns, end }: Trace, turn: number): Moment {
  const next = turns.findIndex(
    ({ step }, index) => index > turn && (isInput(step) || relaunches(step)),
  );
  return next < 0 ? end : turns[next - 1]!;
}

export async function notSynced(inquiry: Inquiry): Promise<Problem | undefined> {
  const { trace, first } = inquiry;
  const writes = trace.writes.filter(({ store, turn }) => store.syncs && turn >= first);
  const isLast = (write: Write): boolean =>
    write === writes.findLast(({ storeId, key }) => storeId === write.storeId && key === write.key);
  const stuck = writes.filter(
    (write) =>
      write.isByUser &&
      !relaunches(trace.turns[write.turn]!.step) &&
      isLast(write) &&
      dissenter(trace.end, write),
  );
  if (stuck.length === 0) return notInCache(inquiry, writes);
  const other = await inquiry.compare('no-outage');
  for (const write of other ? stuck : []) {
    const twins = other!.writes.filter(
      ({ turn, storeId, isByUser }) => isByUser && turn === write.turn && storeId === write.storeId,
    );
    const sameKey = twins.filter(({ key }) => key === write.key);
    const peer = dissenter(trace.end, write)!;
    const arrives = (twin: Write): boolean =>
      [quietAfter(other!, write.turn), other!.end].every(
        (moment) => moment.data.get(peer)?.has(twin.storeId) && !dissenter(moment, twin),
      );
    if (twins.length === 0 || !(sameKey.length > 0 ? sameKey : twins).every(arrives)) continue;
    const [text] = inquiry.typed.inRow(write.key, write.after ?? write.before);
    const what = `${write.after === undefined ? 'deleted' : 'wrote'} ${text ? quote(text) : `the row ${quote(write.key)}`}`;
    return {
      kind: 'not-synced',
      cause: write.storeId,
      came: `At step ${write.turn + 1} ${write.device} ${what}. At the end, with every device online and running, that has not reached ${peer}.`,
      expected: `${sameSteps('no-outage')} bring it there.`,
      remedy:
        "Sync when the app starts and when a device comes online (the device manager's deviceStateChange), and not only after a write.",
      ...inquiry.placeOf(write),
    };
  }
  return undefined;
}

/** The step took `text` out of its own copy too, and `device` keeps one that it got with no input. */
function missesRemoval(
  { trace, typed }: Inquiry,
  removal: Write,
  text: string,
  device: string,
  storeId: string,
): boolean {
  const writes = trace.writes.filter((write) => write.storeId === storeId);
  const has = (key: string, value: string | undefined): boolean =>
    typed.inRow(key, value).includes(text);
  return (
    writes.some(
      ({ turn, isByUser, key, before }) => isByUser && turn === removal.turn && has(key, before),
    ) &&
    writes.some(
      (write) => write.device === device && !write.isByUser && has(write.key, write.after),
    )
  );
}

/** The synced stores agree, but a device's own copy of them, which its page shows, has missed a change. */
async function notInCache(
  inquiry: Inquiry,
  writes: readonly Write[],
): Promise<Problem | undefined> {
  const { trace, typed } = inquiry;
  const holds = ({ end }: Trace, device: string, storeId: string, text: string): boolean =>
    typed.inStore(end.data.get(device)?.get(storeId)).has(text);
  const shows = ({ returns }: Trace, device: string, text: string): boolean | undefined => {
    const shown = returns.get(device)?.shown;
    return shown && typed.in(shownText(shown)).includes(text);
  };
  const isSynced = (run: Trace, text: string): boolean =>
    typed.inStores(run.end.data.values(), ({ syncs }) => syncs).has(text);
  for (const write of writes.filter(({ isByUser }) => isByUser).reverse()) {
    const [had, has] = [typed.inRow(write.key, write.before), typed.inRow(write.key, write.after)];
    for (const text of [...had, ...has].filter(
      (text) => had.includes(text) !== has.includes(text),
    )) {
      const isThere = isSynced(trace, text);
      for (const [device, stores] of trace.end.data) {
        if (
          device === write.device ||
          isThere !== has.includes(text) ||
          shows(trace, device, text) !== !isThere
        )
          continue;
        for (const [storeId, { syncs, title }] of stores) {
          if (
            syncs ||
            holds(trace, device, storeId, text) === isThere ||
            holds(trace, write.device, storeId, text) !== isThere
          )
            continue;
          const other = await inquiry.compare('no-outage');
          const arrives =
            other &&
            isSynced(other, text) === isThere &&
            holds(other, device, storeId, text) === isThere &&
            shows(other, device, text) === isThere;
          if (!arrives && (isThere || !missesRemoval(inquiry, write, text, device, storeId)))
            continue;
          return {
            kind: 'not-synced',
            cause: storeId,
            came: `At step ${write.turn + 1} ${write.device} ${isThere ? 'stored' : 'removed'} ${quote(text)}. That reached ${write.store.title} on ${device}, but not ${title} there, so its page ${isThere ? 'lacks' : 'still shows'} it.`,
            expected: arrives
              ? `${sameSteps('no-outage')} bring it there.`
              : `That copy took it in by itself, and on ${write.device} the step removed it from both.`,
            remedy: arrives
              ? 'Bring the local copy up to date with the synced store when the app starts. No dataChange is fired for what came while it was away.'
              : 'Apply updates and deletes to the local copy on every dataChange, and not only inserts.',
            ...inquiry.placeOf(write),
          };
        }
      }
    }
  }
  return undefined;
}
