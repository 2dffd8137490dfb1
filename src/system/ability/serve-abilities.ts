import * as v from 'valibot';
import type { Device } from '../../device/device.js';
import { malformedMessage } from '../../device/peer-services.js';
import type { PeerInfo } from '../../network/link.js';
import { LaunchReason } from './ability-constant.js';
import { AbilityManager } from './ability-manager.js';
import { AbilityRequest } from './ability-requests.js';
import { versionOf } from './app-info.js';
import { OutgoingCalls } from './caller.js';
import { takeContinuation } from './continuation.js';
import { copyResult, copyWant } from './copy-want.js';
import { IncomingCalls } from './incoming-calls.js';
import { AwaitedResults, sendResult } from './start-ability.js';
import { checkReachable } from './start-rules.js';
import type { AbilityResult } from './want.js';

/** Answers what an ability on `peer`, which may be this device, asks of this device's abilities. */
export async function serveAbilities(
  device: Device,
  peer: PeerInfo,
  request: unknown,
): Promise<unknown> {
  if (!v.is(AbilityRequest, request)) throw malformedMessage();
  switch (request.kind) {
    case 'result': {
      const { receivers } = device.service(AwaitedResults);
      receivers.get(request.ticket)?.(copyResult('A result', request.result));
      return receivers.delete(request.ticket);
    }
    case 'invoke':
      return device.service(IncomingCalls).invoke(request.ticket, request.method, request.data);
    case 'release':
      return device.service(IncomingCalls).end(request.ticket);
    case 'state':
      return device.service(OutgoingCalls).live.get(request.ticket)?.(request.state);
  }

  const manager = device.service(AbilityManager);
  if (peer.uuid !== device.identity.uuid) await manager.ownLaunch;
  const want = copyWant('A request', request.want);
  const declared = manager.find(want);
  if (request.kind === 'start' || request.kind === 'call') checkReachable(device, peer, declared);
  switch (request.kind) {
    case 'start': {
      const { ticket } = request;
      const deliverResult = ticket
        ? (result: AbilityResult): void => sendResult(device, peer, ticket, result)
        : undefined;
      return manager.reportFailureOf(manager.start(declared, want, { deliverResult }));
    }
    case 'probe':
      if (request.startsEarly) {
        const reason = LaunchReason.PREPARE_CONTINUATION;
        manager.reportFailureOf(manager.start(declared, want, { reason }));
      }
      return versionOf(device).code;
    case 'continue':
      return takeContinuation(device, declared, want, request.pages);
    case 'call':
      return device.service(IncomingCalls).accept(peer, request.ticket, declared, want);
  }
}
