import { quote } from '../../../base/text.js';
import { isString } from '../../../base/guards.js';
import { toName } from './arguments.js';
import type { Channel } from './sql-channel.js';
import type { Conditions } from './conditions.js';
import { systemOnly } from './errors.js';
import { conditionsOf } from './rdb-predicates.js';
import { type Target, targetOf } from './sql-builder.js';

/** The overloads that start with a table's name take `DataSharePredicates`. */
export function refuseDataShare(args: readonly unknown[], minCount: number): void {
  if (!isString(args[0]) || args.length < minCount) return;
  toName('table', args[0]);
  throw systemOnly('The form with a table name and DataSharePredicates', 'Pass RdbPredicates.');
}

/** The conditions of a call, with a hint about any that a device drops. */
export function toConditions({ device }: Channel, method: string, predicates: unknown): Conditions {
  const conditions = conditionsOf(predicates);
  const { dropped, table, where } = conditions;
  if (dropped.length > 0) {
    device.hints.reportInCall(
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
    channel.device.hints.reportInCall(
      'rdb-limit-ignored',
      `${method}() ignores limitAs(), so it applies to every matching row of ${quote(conditions.table)}. Select the ids first.`,
    );
  }
  return targetOf(conditions);
}
