import { quote } from '../../base/text.js';
import {
  DataSharePredicates,
  operationsOf,
} from '../data-share-predicates/data-share-predicates.js';
import { toName, wrong } from './arguments.js';
import type { Channel } from './channel.js';
import type { Conditions } from './conditions.js';
import { notEmulated } from './errors.js';
import { conditionsOf, RdbPredicates } from './rdb-predicates.js';
import { type Target, targetOf } from './sql-builder.js';

/** The same conditions as `RdbPredicates`, for the overloads that take a table's name. */
export function fromDataShare(table: unknown, shared: unknown): RdbPredicates {
  const predicates = new RdbPredicates(toName('table', table));
  if (!(shared instanceof DataSharePredicates))
    throw wrong('predicates', 'a DataSharePredicates', shared);
  for (const operation of operationsOf(shared)) {
    switch (operation.method) {
      case 'limit':
        predicates.limitAs(operation.args[0]).offsetAs(operation.args[1]);
        break;
      case 'unlike':
        predicates.notLike(...operation.args);
        break;
      case 'prefixKey':
      case 'inKeys':
        throw notEmulated(`${operation.method}() on a relational store`);
      default:
        (predicates[operation.method] as (...args: unknown[]) => unknown)(...operation.args);
    }
  }
  return predicates;
}

/** The conditions of a call, with a hint about any that a device drops. */
export function toConditions({ device }: Channel, method: string, predicates: unknown): Conditions {
  const conditions = conditionsOf(predicates);
  const { dropped, table, where } = conditions;
  if (dropped.length > 0) {
    device.hints.warn(
      'rdb-condition-dropped',
      `${dropped.join(' and ')} adds no condition, so this ${method} on ${quote(table)} applies to ` +
        `${where ? 'every row that meets the rest' : 'every row'}. Check for the empty value first.`,
    );
  }
  return conditions;
}

export function toTarget(
  channel: Channel,
  method: 'update' | 'delete',
  predicates: unknown,
): Target {
  const conditions = toConditions(channel, method, predicates);
  if ((conditions.limit ?? 0) > 0) {
    channel.device.hints.warn(
      'rdb-limit-ignored',
      `${method}() ignores limitAs(), so it applies to every matching row of ${quote(conditions.table)}. Select the ids first.`,
    );
  }
  return targetOf(conditions);
}
