// Why the devices differ on a key. It is worked out from their present state, and from no event.
import type { Copy, HeldWrite, Sharing, Stored } from '../../data/browsing.js';
import type { Device } from '../../device/device.js';
import { DISTRIBUTED_DATASYNC, Permissions } from '../../device/permissions.js';
import { obstacleBetween } from '../../network/presence.js';
import { describeConditions } from '../link-conditions.js';
import type { Explanation, Preview, Reason } from '../protocol.js';
import { differenceOf } from './difference.js';
import { readStored } from './entries.js';
import { isSame, previewOfStored } from './stored.js';

/** The page has a button in its place. */
const TEST_REMEDY = / [^.]*grantPermission\(\).*/;

/** What one copy holds of the row. */
interface Holding {
  readonly device: Device;
  readonly sharing: Sharing;
  readonly value: Stored | undefined;
  readonly write: HeldWrite | undefined;
}

/** `devices` includes those that lack the store. */
export async function explainDifference(
  devices: readonly Device[],
  copies: readonly Copy[],
  rowKey: string,
): Promise<Explanation> {
  // A copy that cannot be read is named beside the table, and is left out here as it is there.
  const read = await Promise.allSettled(copies.map((copy) => holdingOf(copy, rowKey)));
  const holdings = read.flatMap((each) => (each.status === 'fulfilled' && each.value) || []);
  const [newest] = holdings.toSorted((a, b) => compareWrites(b.write, a.write));
  if (!newest?.write) return { behind: [] };
  const { owner } = newest.write;
  const { directory } = newest.device.host.network;
  const writer = directory.presenceOf(owner.uuid)?.info.name ?? owner.name ?? '?';
  const holders = holdings.filter(({ write }) => compareWrites(write, newest.write) === 0);
  const behind: Explanation['behind'][number][] = [];
  for (const { device, value } of holdings.filter(({ value }) => !isSame(value, newest.value))) {
    behind.push({
      device: device.name,
      value: previewOrNull(value),
      difference: differenceOf(newest.value, value),
      reasons: await reasonsFor(device, holders, { uuid: owner.uuid, name: writer }, rowKey),
    });
  }
  for (const { name } of devices.filter((one) => copies.every(({ device }) => device !== one))) {
    const reasons = [{ cause: 'no-store', device: name, peer: writer }] as const;
    if (newest.value !== undefined) behind.push({ device: name, value: null, reasons });
  }
  return { newest: { writer, value: previewOrNull(newest.value) }, behind };
}

async function holdingOf(copy: Copy, rowKey: string): Promise<Holding | undefined> {
  const { device, sharing } = copy;
  if (!sharing) return undefined;
  const [value, write] = await Promise.all([readStored(copy, rowKey), sharing.writeOf(rowKey)]);
  return { device, sharing, value, write };
}

function compareWrites(a: HeldWrite | undefined, b: HeldWrite | undefined): number {
  if (!a || !b) return Number(!b) - Number(!a);
  return a.stamp - b.stamp || Number(a.writerId > b.writerId) - Number(a.writerId < b.writerId);
}

async function reasonsFor(
  receiver: Device,
  holders: readonly Holding[],
  writer: { readonly uuid: string; readonly name: string },
  rowKey: string,
): Promise<Reason[]> {
  const isWriter = ({ device }: Holding): boolean => device.identity.uuid === writer.uuid;
  const senders = holders.filter((holder) => holder.sharing.relays || isWriter(holder));
  const silent = holders.find((holder) => !senders.includes(holder));
  const reasons: Reason[] = [];
  if (silent) reasons.push({ cause: 'no-relay', device: silent.device.name, peer: writer.name });
  const routes = await Promise.all(
    senders.map(async (sender) => ({ sender, obstacles: await obstaclesTo(receiver, sender) })),
  );
  // The way that is nearest to working, and of equals the one from the writer.
  const [route] = routes.sort(
    (a, b) =>
      a.obstacles.length - b.obstacles.length ||
      Number(isWriter(b.sender)) - Number(isWriter(a.sender)),
  );
  if (!route) reasons.push({ cause: 'writer-gone', device: receiver.name, peer: writer.name });
  else if (route.obstacles.length > 0) reasons.push(...route.obstacles);
  else reasons.push(...(await delaysTo(receiver, route.sender, rowKey)));
  return reasons;
}

/** All that would stop a transfer now. */
async function obstaclesTo(receiver: Device, sender: Holding): Promise<Reason[]> {
  const { network } = receiver.host;
  const pair = { device: receiver.name, peer: sender.device.name };
  const reasons: Reason[] = [];
  const [here, there] = [receiver, sender.device].map((device, side) => {
    const names = side === 0 ? pair : { device: pair.peer, peer: pair.device };
    const { presence } = network.enrol(device.identity);
    if (!presence.online) reasons.push({ cause: 'offline', ...names });
    const permissions = device.service(Permissions);
    if (!permissions.has(DISTRIBUTED_DATASYNC)) {
      const detail = permissions.whyMissing(DISTRIBUTED_DATASYNC).replace(TEST_REMEDY, '');
      reasons.push({ cause: 'permission', ...names, detail });
    }
    // Being offline would hide what else stands between the two.
    return { ...presence, online: true };
  });
  const obstacle = obstacleBetween(here!, there!);
  if (obstacle) reasons.push({ cause: obstacle, ...pair });
  const refusal = await sender.sharing.refusal(receiver);
  // Two devices without a link are in no call, whatever their apps do.
  if (refusal && (refusal.cause !== 'no-call' || reasons.length === 0))
    reasons.push({ ...refusal, ...pair });
  return reasons;
}

/** Why a write that could travel has not. */
async function delaysTo(receiver: Device, sender: Holding, rowKey: string): Promise<Reason[]> {
  const pair = { device: receiver.name, peer: sender.device.name };
  const [from, to] = [sender.device.identity.uuid, receiver.identity.uuid];
  const faults = describeConditions(receiver.host.network.routeBetween(from, to).conditions);
  const delay = await sender.sharing.delay?.(receiver, rowKey);
  const reasons: Reason[] = delay ? [{ ...delay, ...pair }] : [];
  if (faults) reasons.push({ cause: 'faulty-link', ...pair, detail: faults });
  return reasons.length > 0 ? reasons : [{ cause: 'under-way', ...pair }];
}

function previewOrNull(value: Stored | undefined): Preview | null {
  return value === undefined ? null : previewOfStored(value);
}
