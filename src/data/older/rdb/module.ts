import { isRecord, isString } from '../../../base/guards.js';
import type { Device } from '../../../device/device.js';
import { RelationalStores } from '../../relational/engine/relational-stores.js';
import { ownerOf } from '../../../platform/context-owner.js';
import { FeatureContext } from '../../../system/ability/feature-ability/feature-context.js';
import { checkCount, toIntIn, toName } from '../../relational/api/arguments.js';
import { direct } from '../../relational/api/calls.js';
import { fileId, toContext } from '../../relational/api/config.js';
import relationalStoreModule from '../../relational/api/module.js';
import type { RdbStore } from '../../relational/api/rdb-store.js';
import { methodOf, nameReplacement, splitCallback } from '../forward.js';
import { callAsOlder } from './conventions.js';
import { olderPredicatesClass } from './predicates.js';
import { olderStore } from './store.js';
import { perDevice } from '../../../platform/platform-module.js';

export * from './api.js';

export default perDevice((bound) => {
  const current = relationalStoreModule(bound);

  /** The context may be left out, as apps of the FA model did. */
  const read = (args: unknown[], count: number): [Device, unknown[], unknown[]] => {
    const [given, callback] = splitCallback(args);
    const all =
      ownerOf(given[0]) || given.length >= count
        ? given
        : [bound.service(FeatureContext), ...given];
    const device = ownerOf(all[0])?.device ?? bound;
    nameReplacement(device, '@ohos.data.rdb', "relationalStore from '@kit.ArkData'");
    direct(device, () => checkCount(all, count));
    return [device, all, callback];
  };

  const getRdbStore = (...args: unknown[]): unknown => {
    const [device, [context, config, given], callback] = read(args, 3);
    const version = direct(device, () => toIntIn('version', given, 1, 2 ** 31 - 1));
    const open = (...rest: unknown[]): unknown =>
      methodOf(current, 'getRdbStore')(
        context,
        direct(device, () => currentConfig(context, config)),
        ...rest,
      );
    return callAsOlder(device, open, callback, (opened) => {
      const store = opened as RdbStore;
      if (store.version !== version) store.version = version;
      return olderStore(device, store);
    });
  };

  const deleteRdbStore = (...args: unknown[]): unknown => {
    const [device, [context, name], callback] = read(args, 2);
    direct(device, () => toName('name', name));
    return callAsOlder(device, methodOf(current, 'deleteRdbStore'), [context, name, ...callback]);
  };

  return {
    getRdbStore,
    deleteRdbStore,
    RdbPredicates: olderPredicatesClass(),
  };
});

/** An older store has no label. It gets the lowest, or keeps the one that it has. */
function currentConfig(given: unknown, config: unknown): unknown {
  if (!isRecord(config) || !isString(config.name)) return config;
  const context = toContext(given);
  const { catalog } = context.device.service(RelationalStores).stored;
  const name = toName('name', config.name);
  const securityLevel = catalog.get(fileId(context, name))?.securityLevel ?? 1;
  return { name, encrypt: config.encrypt === true, securityLevel };
}
