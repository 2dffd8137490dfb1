// Synced data on every device lacks what the same steps give with no faults, or on one device.
import { relaunches } from '../../scenario/step.js';
import type { Problem } from '../finding.js';
import { type Write } from '../trace.js';
import { lostCount, lostField, sharedKey } from './contested-rows.js';
import { relaunchesMuchLater } from './housekeeping.js';
import { type Comparison, type Inquiry, sameSteps } from './inquiry.js';
import { type Loss, lostDeletions, lostTexts } from './lost-texts.js';
import { syncedWrites } from './synced-writes.js';

const REMEDIES = {
  list: 'Give each item a key of its own. A value that holds the whole list is replaced whole.',
  ids: 'Use ids that two devices cannot both choose, such as util.generateRandomUUID().',
  fields: 'Give each field that changes by itself a key of its own. A value is replaced whole.',
  count: 'Keep a row for each device, or for each event, and add the rows up when you read.',
  start: 'Write initial values only where there are none yet, and not before the first sync.',
} as const;

export type Remedy = keyof typeof REMEDIES;

export function lostUpdate(inquiry: Inquiry): Promise<Problem | undefined> {
  return lossAgainst(inquiry, relaunchesMuchLater(inquiry) ? [] : ['no-faults', 'one-device']);
}

export async function lossAgainst(
  inquiry: Inquiry,
  comparisons: readonly Comparison[],
): Promise<Problem | undefined> {
  const contested = contestedRows(inquiry);
  const suspicions = [
    ...lostTexts(inquiry),
    ...contested.flatMap((writes) =>
      [lostField(inquiry, writes), lostCount(inquiry, writes), sharedKey(writes)].flat(),
    ),
    ...lostDeletions(inquiry),
  ];
  if (suspicions.length === 0) return undefined;
  for (const comparison of comparisons) {
    const other = await inquiry.compare(comparison);
    for (const suspicion of other ? suspicions : []) {
      const loss = suspicion(other!);
      if (loss) return problemOf(inquiry, loss, comparison);
    }
  }
  return undefined;
}

function problemOf(
  inquiry: Inquiry,
  { came, expected, remedy, write }: Loss,
  comparison: Comparison,
): Problem {
  return {
    kind: 'lost-update',
    cause: `${write.storeId} ${inquiry.patternOf(write.key)}`,
    aliases: [
      write.location() && `${remedy === 'start' ? 'at launch' : 'overwritten'} ${write.location()}`,
      remedy === 'start' ? `at launch ${write.storeId}` : undefined,
    ],
    came,
    expected: `${sameSteps(comparison)} ${expected}`,
    remedy: REMEDIES[remedy],
    ...inquiry.placeOf(write),
  };
}

/** The writes to each synced row that two devices wrote, or two lives of one app. */
function contestedRows({ trace, first }: Inquiry): Write[][] {
  const rows = new Map<string, Write[]>();
  for (const write of syncedWrites(trace).filter(({ turn }) => turn >= first)) {
    const row = `${write.storeId}\n${write.key}`;
    rows.set(row, [...(rows.get(row) ?? []), write]);
  }
  return [...rows.values()].filter(
    (writes) =>
      writes.some(({ device }) => device !== writes[0]!.device) ||
      trace.turns
        .slice(writes[0]!.turn + 1, writes.at(-1)!.turn + 1)
        .some(({ step }) => relaunches(step)),
  );
}
