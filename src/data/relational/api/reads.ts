import { isString } from '../../../base/guards.js';
import type { CursorMode } from '../engine/cursor.js';
import { checkCount, invalid, toBindArgs, toColumns, toName } from './arguments.js';
import type { Channel } from './sql-channel.js';
import { LiteResultSet } from './lite-result-set.js';
import { ResultSet } from './result-set.js';
import { refuseDataShare, toConditions } from './selection.js';
import { selectSql, type Sql } from './sql-builder.js';

type Args = readonly unknown[];

/** Reads a call's arguments into a SELECT. */
export type QueryForm = (channel: Channel, args: Args) => Sql;

export const byPredicates: QueryForm = (channel, args) => {
  refuseDataShare(args, 2);
  checkCount(args, 1, 2);
  return selectSql(toConditions(channel, 'query', args[0]), toColumns(args[1]));
};

export const bySql: QueryForm = (_, args) => {
  checkCount(args, 1, 2);
  return { sql: toName('sql', args[0]), args: toBindArgs(args[1]) };
};

export const byEither: QueryForm = (channel, args) =>
  (isString(args[0]) ? bySql : byPredicates)(channel, args);

export function query(
  form: QueryForm,
  mode: CursorMode,
): (channel: Channel, args: Args) => () => ResultSet {
  return (channel, args) => {
    const select = form(channel, args);
    return () =>
      new ResultSet(
        channel.device,
        channel.query(select, channel.kind === 'store' ? mode : 'step'),
      );
  };
}

export function liteQuery(form: QueryForm): (channel: Channel, args: Args) => () => LiteResultSet {
  return (channel, args) => {
    if (args[0] === '') throw invalid('The SQL is empty.');
    const select = form(channel, args);
    return () => new LiteResultSet(channel.device, channel.query(select, 'lite'));
  };
}
