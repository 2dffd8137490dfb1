import { Observable } from 'rxjs';
import { notifyListener } from '../platform/calls.js';
import { notificationsOf } from '../data/kv/api/entries.js';
import { SubscribeType } from '../data/kv/api/enums.js';
import { audienceArgument } from '../data/kv/api/listeners.js';
import type { SingleKVStore } from '../data/kv/api/single-kv-store.js';
import type { ChangeNotification } from '../data/kv/api/types.js';
import { storeArgument } from './call.js';

/**
 * What a `dataChange` listener would hear, from the moment of subscribing. It completes when the
 * store closes. Subscribers do not count as listeners: they have no limit, and block no restore.
 */
export function observeChanges(
  store: SingleKVStore,
  type: SubscribeType = SubscribeType.SUBSCRIBE_TYPE_ALL,
): Observable<ChangeNotification> {
  const handle = storeArgument(store);
  const audience = audienceArgument(type);
  const { loaded, closed } = handle.store;
  const later = (step: () => void): void => notifyListener(handle.device, 'observeChanges', step);
  return new Observable((subscriber) => {
    handle.now(() => handle.store.checkOpen());
    const stopHearing = loaded.replica.changed.listen(({ origin, changes }) => {
      if (audience !== 'all' && audience !== origin) return;
      for (const change of notificationsOf(loaded, changes)) later(() => subscriber.next(change));
    });
    subscriber.add(stopHearing);
    subscriber.add(closed.listen(() => later(() => subscriber.complete())));
  });
}
