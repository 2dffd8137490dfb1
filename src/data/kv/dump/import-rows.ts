// Makes the versions of rows that were written by hand: those that are equal on several devices become
// one write that all of them have, and rows that differ become writes that have not met yet.
import type { Device } from '../../../device/device.js';
import { Replica } from '../../../replica/records/replica.js';
import type { Owner, Row, Value, Writer } from '../../../replica/types.js';

/** A row under its key in the replica. In a device store it has an owner. */
export interface OwnedRow extends Row {
  readonly owner: Owner | undefined;
  /** The place, in the list of targets, of the one that is to get it. */
  readonly holder: number;
  /** It is held already, but under the version of the value that it was before the edit. */
  readonly isEdited: boolean;
}

/** One device's copy of a store. */
export interface Target {
  readonly holder: Device;
  readonly replica: Replica;
}

/** One value of a key, and the targets that are to hold it. */
interface Variant {
  readonly row: OwnedRow;
  /** Places in the list of targets, rising. */
  readonly holders: number[];
  isNew: boolean;
}

/** Rows with the same author and holders. They get a writer of their own, so no cursor has gaps. */
interface Batch {
  readonly writer: Writer;
  readonly replicas: readonly Replica[];
  /** A batch of a higher rank is written later, and so wins. */
  readonly rank: number;
  readonly rows: Row[];
}

/** Writes rows into the copies of one store. */
export class RowImport {
  readonly #batches = new Map<string, Batch>();

  /** `taken` has the ids of the file's writers, which a seeded emulator would draw again. */
  constructor(
    private readonly targets: readonly Target[],
    private readonly taken: ReadonlySet<string>,
  ) {}

  /** `part` is small enough for one commit, and has all rows of its keys, by rising holder. */
  async add(part: readonly OwnedRow[]): Promise<void> {
    for (const variants of await variantsOf(this.targets, part)) {
      const anyIsNew = variants.some(({ isNew }) => isNew);
      for (const variant of variants) {
        // An owner's own row is written anew along with a changed copy, so that it still wins.
        if (variant.row.owner ? anyIsNew : variant.isNew)
          this.#batchOf(variant).rows.push(variant.row);
      }
    }
    const ranked = [...this.#batches.values()].sort((a, b) => a.rank - b.rank);
    for (const { writer, replicas, rows } of ranked)
      if (rows.length > 0) await Replica.writeToAll(replicas, writer, rows.splice(0));
  }

  #batchOf({ row: { owner }, holders }: Variant): Batch {
    const name = `${owner?.uuid} ${holders.join()}`;
    const known = this.#batches.get(name);
    if (known) return known;
    const held = this.targets.filter((_, place) => holders.includes(place));
    const { identity, random } = (held[0] as Target).holder;
    const author = owner ?? identity;
    const isOwners = held.some(({ holder }) => holder.identity.uuid === owner?.uuid);
    const rank = isOwners ? this.targets.length : Math.max(...holders);
    let id = random.uuid();
    while (this.taken.has(id)) id = random.uuid();
    const writer = { id, owner: { uuid: author.uuid, name: author.name } };
    const batch = { writer, replicas: held.map(({ replica }) => replica), rank, rows: [] };
    this.#batches.set(name, batch);
    return batch;
  }
}

async function variantsOf(
  targets: readonly Target[],
  rows: readonly OwnedRow[],
): Promise<Iterable<Variant[]>> {
  const byKey = new Map<string, Variant[]>();
  for (const [holder, { replica }] of targets.entries()) {
    await replica.read((view) => {
      for (const row of rows) {
        if (row.holder !== holder) continue;
        const variants = byKey.get(row.key) ?? [];
        byKey.set(row.key, variants);
        let variant = variants.find((other) => isSame(other.row.value, row.value));
        if (!variant) variants.push((variant = { row, holders: [], isNew: false }));
        if (variant.holders.at(-1) !== holder) variant.holders.push(holder);
        variant.isNew ||= row.isEdited || !isSame(view.get(row.key), row.value);
      }
    });
  }
  return byKey.values();
}

function isSame(a: Value | undefined, b: Value): boolean {
  return typeof a === 'object' && typeof b === 'object'
    ? Buffer.compare(a, b) === 0
    : Object.is(a, b);
}
