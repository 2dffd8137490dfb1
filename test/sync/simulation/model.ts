import assert from 'node:assert/strict';

/**
 * What sync must achieve, with no vectors, stamps or cursors: writes are numbered as they are
 * made, the highest number on a key wins, and a write follows all that its device has shown.
 */
export class Model {
  writes = [];
  #byVersion = new Map();
  /** By device and key: the write shown now, and every write known to precede the next one. */
  #shown = new Map();
  #known = new Map();

  /** `version` is an opaque name for the write; `during` is when it was made. */
  wrote(device, key, value, version, during) {
    const past = new Set(this.#known.get(`${device} ${key}`));
    const write = { number: this.writes.length, device, key, value, past, during };
    assert(!this.#byVersion.has(version), `version ${version} was used twice`);
    this.writes.push(write);
    this.#byVersion.set(version, write);
  }

  /** Checks what a device holds for a key against what it held before. */
  observe(device, key, value, version) {
    const place = `${device} ${key}`;
    const before = this.#shown.get(place);
    const write = this.#byVersion.get(version);
    if (version === '') return assert(!before, `${place} lost its record`);
    assert(write?.key === key, `${place} holds ${value}, which nobody committed`);
    assert.equal(value, write.value, `${place} holds another value than was written`);
    if (write === before) return;
    assert(
      !before || write.number > before.number,
      `${place} went back from ${before?.value} to ${value}`,
    );
    this.#shown.set(place, write);
    this.#known.set(place, new Set([...(this.#known.get(place) ?? []), ...write.past, write]));
  }

  shown(device, key) {
    return this.#shown.get(`${device} ${key}`);
  }

  latest(key) {
    return this.writes.findLast((write) => write.key === key);
  }

  checkConflict({ key, winner, loser, versions }) {
    const find = ({ device, value }, { time }) =>
      this.writes.find(
        (write) =>
          write.key === key &&
          write.device === device &&
          write.value === value &&
          write.during[0] <= time &&
          time <= write.during[1],
      );
    const [won, lost] = [find(winner, versions.winner), find(loser, versions.loser)];
    assert(won && lost, `a conflict on ${key} names a write that was never made`);
    assert(won.number > lost.number, `the earlier write won a conflict on ${key}`);
    assert(
      !won.past.has(lost),
      `a conflict on ${key} was reported though the winner had seen the loser`,
    );
  }
}
