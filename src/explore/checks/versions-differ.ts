// The older app beside the newer shows other data, or the update loses some.
import { quote } from '../../base/text.js';
import type { Problem } from '../finding.js';
import { type Return, shownText, type Trace, type Write } from '../trace.js';
import { MAX_COUNT, REVISION } from './contested-rows.js';
import { type Inquiry, sameSteps } from './inquiry.js';
import { type Leaf, leavesOf } from './leaves.js';
import { lossAgainst } from './lost-update.js';
import { differingPlaces, sameAt, surplusAt } from './stale-screen.js';

const KEEP_THE_FORM =
  'Keep the form that the older version reads and writes: add fields and keys, change the meaning of none, and keep the fields that you do not know when you write a record back.';
const MIGRATE =
  'On its first launch the newer version must read, or migrate, all that the older one stored.';
/** What a page shows for a field that it took for granted. */
const BROKEN = /undefined|null|NaN|Invalid Date/;

export async function versionsDiffer(inquiry: Inquiry): Promise<Problem | undefined> {
  const { trace, setting } = inquiry;
  if (trace.updates.size === 0 || !trace.writes.some(({ turn }) => turn >= inquiry.first))
    return undefined;
  for (const [device, update] of trace.updates) {
    const problem =
      lostInUpdate(inquiry, device, update) ?? (await showsOtherData(inquiry, device, true));
    if (problem) return problem;
  }
  for (const { name } of setting.devices) {
    const problem = await showsOtherData(inquiry, name, false);
    if (problem) return problem;
  }
  const loss = await lossAgainst(inquiry, ['all-newer']);
  return loss && { ...loss, kind: 'versions-differ', remedy: KEEP_THE_FORM };
}

function problemOf(
  inquiry: Inquiry,
  text: string,
  words: Pick<Problem, 'cause' | 'came' | 'expected' | 'remedy'>,
): Problem {
  const [typed] = inquiry.typed.in(text);
  const writes = inquiry.trace.writes.filter(({ isByUser }) => isByUser);
  const write =
    writes.find(({ key, after }) => inquiry.typed.inRow(key, after).includes(typed!)) ??
    writes.at(-1);
  // One change of form breaks both directions.
  const aliases = [write && `form of ${write.storeId}`];
  return { kind: 'versions-differ', aliases, ...words, ...(write && inquiry.placeOf(write)) };
}

/** Whether the newer version writes all that the older one did, and more fields, which that cannot know. */
function onlyAddsFields(inquiry: Inquiry, allNewer: Trace): boolean {
  const { trace, setting, typed } = inquiry;
  const fieldsOf = (value: string | undefined): Map<string, Leaf> =>
    new Map([...leavesOf(value)].map(([path, leaf]) => [path.replace(/\[.*?\]/g, '[]'), leaf]));
  // Ids and times differ from run to run.
  const essence = (leaf: Leaf | undefined): unknown =>
    typeof leaf === 'string' ? typed.pattern(leaf) : Math.abs(Number(leaf)) >= MAX_COUNT || leaf;
  const isExtended = (write: Write, twin: Write): boolean => {
    const fields = fieldsOf(twin.after);
    return (
      twin.turn === write.turn &&
      twin.storeId === write.storeId &&
      inquiry.patternOf(twin.key) === inquiry.patternOf(write.key) &&
      [...fieldsOf(write.after)].every(
        ([path, leaf]) => REVISION.test(path) || essence(leaf) === essence(fields.get(path)),
      )
    );
  };
  const dropsField = ({ before, after }: Write): boolean =>
    after !== undefined && [...fieldsOf(before).keys()].some((path) => !fieldsOf(after).has(path));
  const writes = trace.writes.filter(
    ({ device, isByUser }) =>
      isByUser && setting.devices.some(({ name, older }) => older && name === device),
  );
  const twins = writes.map((write) => allNewer.writes.find((twin) => isExtended(write, twin)));
  return (
    !writes.some(dropsField) &&
    !twins.includes(undefined) &&
    twins.some((twin, index) => fieldsOf(twin!.after).size > fieldsOf(writes[index]!.after).size)
  );
}

/** It needs no comparison, so it works where the two versions have other pages. */
function lostInUpdate(inquiry: Inquiry, device: string, update: Return): Problem | undefined {
  const { typed, trace } = inquiry;
  const kept = typed.inStores([update.data]);
  const stored = typed.inStores([update.afterKill], ({ isVolatile }) => !isVolatile);
  const shown = typed.in(shownText(trace.returns.get(device)!.shown));
  const lost = shown.find(
    (text) =>
      stored.has(text) &&
      !kept.has(text) &&
      !typed.in(update.firstPage + shownText(update.shown)).includes(text),
  );
  if (lost === undefined) return undefined;
  const came = `The older version on ${device} has stored ${quote(lost)}, and shows it. After the update it is in no store.`;
  return problemOf(inquiry, lost, { cause: 'update', came, remedy: MIGRATE });
}

/** Compares one device's page with what it shows where all devices have its version. */
async function showsOtherData(
  inquiry: Inquiry,
  device: string,
  isUpdated: boolean,
): Promise<Problem | undefined> {
  const { trace, setting, typed } = inquiry;
  const isOlder = !isUpdated && setting.devices.some(({ name, older }) => name === device && older);
  const comparison = isOlder ? 'all-older' : 'all-newer';
  const pageIn = (run: Trace | undefined): Return | undefined =>
    (isUpdated ? run?.updates : run?.returns)?.get(device);
  const { shown, shape } = pageIn(trace)!;
  const other = shown && (await inquiry.compare(comparison));
  const right = pageIn(other)?.shown;
  // Two versions that lead to different pages say nothing of their data.
  if (!shown || !other || !right || pageIn(other)!.shape !== shape) return undefined;
  for (const place of differingPlaces(inquiry, shown, right)) {
    const missing = surplusAt(place, right, shown);
    if (!missing) continue;
    const isTyped = typed.in(missing).some((text) => !typed.in(shownText(shown)).includes(text));
    const instead = surplusAt(place, shown, right);
    if (!isTyped) {
      const isDefault = !isOlder && !BROKEN.test(instead ?? '');
      if (isDefault && onlyAddsFields(inquiry, other)) continue;
      // The versions may differ there with no data at all, as in a sample item.
      const [mixed, alike] = [await inquiry.untouched(), await inquiry.untouched(isOlder)];
      if (!mixed || !alike || !sameAt(place, pageIn(mixed)!.shown, pageIn(alike)!.shown)) continue;
    }
    const who = isUpdated
      ? `After its update, ${device}`
      : `The ${isOlder ? 'older' : 'newer'} version, on ${device},`;
    return problemOf(inquiry, missing, {
      cause: isOlder ? 'older reads newer' : 'update',
      came: `${who} ${instead ? `shows ${instead}` : `does not show ${missing}`}.`,
      expected: `${sameSteps(comparison)} show ${instead ? missing : 'it'} there.`,
      remedy: isOlder ? KEEP_THE_FORM : MIGRATE,
    });
  }
  return undefined;
}
