// What the page says of each thing that keeps a write from a device, and the control that mends it.
import type { Cause, Overview, Reason, Source } from '../protocol.js';
import { call, CallError } from './api.js';
import { type Phrase, t, told } from './language/language.js';

export interface Remedy {
  readonly label: string;
  readonly run: () => Promise<unknown>;
}

const SENTENCES: Record<Cause, Phrase> = {
  offline: '{device} is offline.',
  stopped: '{device} or {peer} is restarting.',
  partitioned: 'A partition separates {device} from {peer}.',
  unbound: '{device} is not bound to {peer}.',
  permission: 'The app on {device} lacks the permission to sync.',
  'no-store':
    '{device} does not have this store. Sync never creates one: its app must open it once.',
  level: 'The security level of {device} is too low to receive a store labelled S{level}.',
  refused: '{device} and {peer} refuse to sync this store.',
  'no-relay': 'A device sends only its own writes, so {device} does not pass on that of {peer}.',
  'writer-gone':
    '{peer} made the write, and has no copy of it in this process. Write the key again on a device that holds it.',
  'no-sync-call':
    'Nothing has called sync() so that this write went from {peer} to {device}, and the store has no autoSync on {peer}.',
  'no-collaboration':
    '{device} and {peer} are in no collaboration, and a current device runs autoSync only in one. Nothing has called sync() in its place.',
  'no-catch-up':
    'A current device does not catch up: autoSync on {peer} runs only after its next put or delete outside a transaction.',
  'no-call':
    '{device} and {peer} are in no collaboration, and a current device syncs a data object only in one.',
  'store-closed': 'The app on {peer} does not have the store open, so its autoSync does not run.',
  transaction: 'The app on {device} has a transaction open, and takes nothing in until that ends.',
  misfit: 'The value does not fit the schema on {device}, which skips it.',
  'faulty-link': 'The link of {device} and {peer} has faults, which delay or break a transfer.',
  'under-way': 'Nothing stands between {peer} and {device}. The write should be on its way.',
};

export function describeReason({ cause, device, peer, level = 0, detail = '' }: Reason): string {
  return `${t(SENTENCES[cause], { device, peer, level })} ${told(detail)}`.trim();
}

/** Undefined where only the app's code can mend it. */
export function remedyFor(
  reason: Reason,
  source: Source,
  { devices }: Overview,
): Remedy | undefined {
  const { device, peer, level: securityLevel = 0 } = reason;
  const pair = { a: device, b: peer };
  const remedy = (label: Phrase, run: Remedy['run']): Remedy => ({
    label: t(label, { device, peer, securityLevel }),
    run,
  });
  const collaborate = (): Promise<void> => call('setCollaboration', { ...pair, on: true });
  const sync = async (): Promise<void> => {
    const request = { source: source.id, device: peer, peer: device, mode: 'push' } as const;
    if ((await call('sync', request)).failed.length === 0) return;
    const message = t('{device} did not sync with {peers}.', { device: peer, peers: device });
    throw new CallError(200, { message, hint: t('The timeline has the reason.') });
  };
  switch (reason.cause) {
    case 'offline':
      return remedy('Switch {device} on', () => call('setOnline', { device, online: true }));
    case 'partitioned':
      return remedy('Heal', () => call('heal', {}));
    case 'unbound':
      return remedy('Bind them', () => call('bind', pair));
    case 'permission':
      return remedy('Grant it', () => call('grant', { device }));
    case 'level':
      return devices.some(({ name, added }) => name === device && added)
        ? remedy('Raise it to {securityLevel}', () => call('setLevel', { device, securityLevel }))
        : undefined;
    case 'faulty-link':
      return remedy('Clear the faults', () =>
        call('setLink', { ...pair, latencyMs: 0, jitterMs: 0, dropRate: 0 }),
      );
    case 'no-call':
      return remedy('Collaborate', collaborate);
    case 'no-collaboration':
      return remedy('Collaborate and sync', () => collaborate().then(sync));
    case 'no-sync-call':
    case 'no-catch-up':
    case 'store-closed':
    case 'under-way':
      return source.syncs ? remedy('Sync from {peer}', sync) : undefined;
    default:
      return undefined;
  }
}
