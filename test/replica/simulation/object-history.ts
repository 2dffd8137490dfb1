// One seeded history of data objects. The model is the list of all writes in the order of their
// making, and for each object the earliest of them that it may still hold.
import assert from 'node:assert/strict';
import { NO_ASSET, textAt, writeAsset } from '../../data/objects/support.js';

const PROPERTIES = ['x', 'y', 'photo'];
const LARGE = { p: 'p'.repeat(3e6), q: 'q'.repeat(3e6), r: 'r'.repeat(3e6) };

const valueOf = (object, name) =>
  name === 'photo' ? object.photo.modifyTime || undefined : object[name];
const textOf = (version) => `version ${version}`.repeat(1 + (version % 3));

export class ObjectHistory {
  /** Each is `{ name, value }`. Restoring or rejoining writes an old value again. */
  writes = [];
  /** By device: `{ object, floors, own, online }`, while it is in the session. */
  members = new Map();
  /** By device: the values of the copy that it is known to keep. */
  saved = new Map();
  denied = new Set();

  constructor(world, { behaviour, assets, saves, large }) {
    Object.assign(this, { world, behaviour, assets, saves, large, emulator: world.emulator });
    this.writable = assets ? [...PROPERTIES, 'photo'] : ['x', 'y'];
  }

  async run() {
    const { world, emulator } = this;
    for (const device of emulator.devices) {
      // So that each has a file of its own under the name, and writes to that.
      if (this.assets) writeAsset(device, 'photo', '');
      this.join(device);
    }
    const steps = {
      ...world.mishaps,
      revoke: (device) => (this.denied.add(device), device.revokePermission()),
      grant: (device) => (this.denied.delete(device), device.grantPermission()),
      wait: () => world.wait(),
      write: (device) => this.write(device, world.pick(this.writable)),
      leave: (device) => this.leave(device),
      join: (device) => this.join(device),
      rejoin: (device) => this.join(device, this.leave(device)),
      restart: (device) => (this.members.delete(device), device.restart()),
      kill: (device) => (this.members.delete(device), device.kill()),
      farewell: (device) => this.farewell(device),
      ...(this.saves && { save: (device) => this.save(device, world.pick(emulator.devices)) }),
    };
    const weights = { write: 8, wait: 5, join: 4, online: 2, grant: 3, save: 2 };
    await world.play(30, steps, weights, () => this.checkAll());
    await this.checkReunion();
    if (this.large) await this.checkLargeJoin();
  }

  create(device, source) {
    return device.require('@ohos.data.distributedDataObject').create(device.context, source);
  }

  /** An object that has left brings its values along. */
  join(device, object = this.create(device, { x: undefined, y: undefined, photo: NO_ASSET })) {
    if (this.members.has(device) || this.denied.has(device)) return;
    const member = { object, floors: {}, own: {}, online: new Set() };
    const expected = PROPERTIES.map(
      (name) => valueOf(object, name) ?? this.saved.get(device)?.[name],
    );
    object.off('status');
    object.on('status', (_, id, state) => member.online[state === 'online' ? 'add' : 'delete'](id));
    object.setSessionId('room');
    this.members.set(device, member);
    const values = PROPERTIES.map((name) => valueOf(object, name));
    if (this.saved.delete(device)) assert.deepEqual(values, expected, 'the saved copy');
    for (const [at, name] of PROPERTIES.entries()) {
      if (values[at] !== undefined) this.record(member, name, values[at]);
    }
  }

  leave(device) {
    const object = this.members.get(device)?.object;
    object?.setSessionId('');
    this.members.delete(device);
    return object;
  }

  write(device, name) {
    const member = this.members.get(device);
    if (!member) return;
    const value = String(this.writes.length + 1);
    // A saved copy names a file without keeping it, so then each version has its own.
    const file = this.saves ? `photo${value}` : 'photo';
    member.object[name] =
      name === 'photo' ? { ...writeAsset(device, file, textOf(value)), modifyTime: value } : value;
    return this.record(member, name, value);
  }

  record(member, name, value) {
    return (member.own[name] = member.floors[name] = this.writes.push({ name, value }) - 1);
  }

  async save(device, target) {
    const object = this.members.get(device)?.object;
    if (!object) return;
    const values = Object.fromEntries(PROPERTIES.map((name) => [name, valueOf(object, name)]));
    const isForeign = target !== device;
    const isLate = isForeign && this.members.has(target);
    // It fills what the object there lacks.
    if (isLate) for (const name of PROPERTIES) this.writes.push({ name, value: values[name] });
    this.saved.delete(target);
    if (
      await object.save(target.networkId).then(
        () => false,
        () => true,
      )
    )
      return;
    assert(
      !isForeign || !(this.denied.has(device) || this.denied.has(target)),
      'saved without permission',
    );
    this.saved.delete(device);
    if (!isLate) this.saved.set(target, values);
  }

  /** Over healthy links, the last write before a leave reaches everyone. */
  async farewell(device) {
    await this.heal();
    this.join(device);
    if (this.world.pick([true, false])) await this.emulator.settled();
    const name = this.world.pick(this.writable);
    const last = this.write(device, name);
    this.leave(device);
    await this.emulator.settled();
    for (const other of this.members.keys()) this.check(other, name, last);
  }

  heal() {
    this.denied.clear();
    return this.world.heal();
  }

  /** The object holds the write `floor` or a later one, never goes back, and has its asset's file. */
  check(device, name, floor = -1) {
    const { object, floors } = this.members.get(device);
    const value = valueOf(object, name);
    const least = Math.max(floor, floors[name] ?? -1);
    if (value === undefined && least === -1) return;
    floors[name] = this.writes.findIndex(
      (write, at) => at >= least && write.name === name && write.value === value,
    );
    assert(
      value !== undefined && floors[name] >= 0,
      `${device.name} has ${name} = ${value}, from before ${this.writes[least]?.value}`,
    );
    if (name === 'photo')
      assert.equal(textAt(device, object.photo.path), textOf(value), `the file on ${device.name}`);
  }

  checkAll() {
    for (const device of this.members.keys())
      for (const name of PROPERTIES) this.check(device, name);
  }

  async checkReunion() {
    const { emulator, world, members } = this;
    await this.heal();
    for (const device of emulator.devices) this.join(device);
    await emulator.settled();
    this.checkAll();
    for (const [device, { object, floors, own, online }] of members) {
      assert.equal(online.size, members.size - 1, `the peers that ${device.name} takes for online`);
      for (const name of PROPERTIES) {
        const value = valueOf(object, name);
        const isOwn =
          own[name] ===
          this.writes.findLastIndex((write) => write.name === name && write.value === value);
        // A device sends only what it wrote itself.
        if (this.behaviour === 'device' && !isOwn) continue;
        for (const [other, member] of members) {
          this.check(other, name, floors[name]);
          if (this.behaviour === 'documented') assert.equal(valueOf(member.object, name), value);
        }
      }
    }
    for (const { type, versions, outcome, reason, id, message } of world.events) {
      if (type === 'sync') assert.equal(outcome, 'received', reason);
      if (type === 'hint') assert.notEqual(id, 'object-asset-missing', message);
      // Otherwise traffic would grow with each join.
      if (type === 'conflict')
        assert.match(Object.keys(versions.winner.vector).sort().join(''), /^a?b?c?$/);
    }
  }

  async checkLargeJoin() {
    const [first, second] = this.emulator.devices;
    const taker = this.create(second, { p: undefined, q: undefined, r: undefined });
    taker.setSessionId('large');
    this.create(first, { ...LARGE }).setSessionId('large');
    await this.emulator.settled();
    assert(
      Object.keys(LARGE).every((name) => taker[name] === LARGE[name]),
      'a large join',
    );
  }
}
