import { posix } from 'node:path';
import type { Device } from '../../device/device.js';
import {
  type Browser,
  type Content,
  failure,
  plainText,
  type TableQuery,
  type Tables,
} from '../browsing.js';
import {
  changeRows,
  type DatabaseInfo,
  listDatabases,
  listTables,
  reading,
  readVersion,
  type RowPage,
  selectRows,
} from './engine/browse.js';
import { tableRoles } from './engine/tables/peer-tables.js';
import { parseStatement, quoteName } from './storage/statement.js';

/** A recursive query may have no end, and SQLite runs on the devices' own thread. */
const MAX_QUERY_ROWS = 100_000;
const CHANGING_VERBS = ['INSERT', 'REPLACE', 'UPDATE', 'DELETE', 'CREATE', 'ALTER', 'DROP'];

export const browser: Browser = {
  module: 'relationalStore',
  list: (device) =>
    listDatabases(device).map((info) => {
      const { bundleName, name, path, securityLevel } = info;
      const tables = new DatabaseTables(device, info);
      return {
        device,
        identity: { module: 'relationalStore', bundleName, name, place: posix.dirname(path) },
        traits: [
          securityLevel !== undefined && `S${securityLevel}`,
          info.encrypted && 'encrypted',
          info.inMemory && 'in memory',
          !info.isOpen && 'closed',
        ],
        contents: () => (info.readable ? reading(device, info, () => tables.contents()) : []),
        tables,
      };
    }),
};

class DatabaseTables implements Tables {
  constructor(
    private readonly device: Device,
    private readonly info: DatabaseInfo,
  ) {}

  outline(): ReturnType<Tables['outline']> {
    const { device, info } = this.#readable();
    const roles = tableRoles(device, info);
    const tables = listTables(device, info)
      .map(({ name }) => name)
      .filter((name) => roles.get(name)?.role !== 'bookkeeping')
      .sort(
        (a, b) => Number(roles.get(a)?.role === 'copy') - Number(roles.get(b)?.role === 'copy'),
      );
    const distributed = [...roles].flatMap(([name, role]) => {
      if (role.role === 'copy') return { name, table: role.table, peer: role.peer.name };
      return role.role === 'distributed' ? { name, table: name } : [];
    });
    return { version: readVersion(device, info), tables, distributed };
  }

  select(
    { table, sql, search, sortBy, descending, offset }: TableQuery,
    limit: number,
  ): ReturnType<Tables['select']> {
    const { verb, text } = parseStatement(sql);
    if (sql !== '' && !['SELECT', 'VALUES'].includes(verb)) {
      // A report, such as a PRAGMA's, cannot be part of another query.
      if (text.includes('=') && verb === 'PRAGMA')
        throw new Error('A PRAGMA can be read here, but not set.');
      const { columns, rows } = this.#run(text);
      return { columns, rows: rows.slice(offset, offset + limit), total: rows.length };
    }
    const source = sql
      ? `(SELECT * FROM (${text}) LIMIT ${MAX_QUERY_ROWS})`
      : `main.${quoteName(table)}`;
    const { columns } = this.#run(`SELECT * FROM ${source} LIMIT 0`);
    const tests = columns
      .map(({ name }) => quoteName(name))
      .map((name) => `(typeof(${name}) <> 'blob' AND instr(lower(${name}), lower(?1)))`);
    const from = `FROM ${source} ${search && `WHERE ${tests.join(' OR ')}`}`;
    const args = search ? [search] : [];
    const sorts = sortBy > 0 && sortBy <= columns.length;
    const order = sorts ? `ORDER BY ${sortBy} ${descending ? 'DESC' : 'ASC'}` : '';
    const beyond = `SELECT 1 FROM (${text}) LIMIT 1 OFFSET ${MAX_QUERY_ROWS}`;
    return {
      cutAt: sql && this.#run(beyond).rows.length > 0 ? MAX_QUERY_ROWS : undefined,
      ...this.#run(`SELECT * ${from} ${order} LIMIT ${limit} OFFSET ${offset}`, args),
      total: Number(this.#run(`SELECT count(*) ${from}`, args).rows[0]?.[0]),
    };
  }

  change(sql: string): number | undefined {
    const { device, info } = this.#readable();
    const statement = parseStatement(sql);
    if (statement.isFollowedByMore) throw new Error('Run one statement at a time.');
    return CHANGING_VERBS.includes(statement.verb)
      ? changeRows(device, info, statement)
      : undefined;
  }

  /** A row is `table/key`, after its owner's name if the table is distributed. */
  contents(): Content[] {
    const { device, info } = this;
    const roles = tableRoles(device, info);
    const [own, synced] = [new Map<string, string>(), new Map<string, string>()];
    for (const { name, type } of listTables(device, info)) {
      const role = roles.get(name);
      if (type === 'view' || role?.role === 'bookkeeping') continue;
      const keys = this.#run('SELECT name FROM pragma_table_info(?) WHERE pk ORDER BY pk', [name]);
      const key = keys.rows.map(([column]) => `quote(${quoteName(column as string)})`);
      const { columns, rows } = this.#run(
        `SELECT ${key.join(` || ',' || `) || '_rowid_'}, * FROM main.${quoteName(name)}`,
      );
      const place =
        role?.role === 'copy' ? [role.peer.name, role.table] : role ? [device.name, name] : [name];
      for (const [id, ...cells] of rows) {
        const row = Object.fromEntries(
          cells.map((cell, at) => [columns[at + 1]?.name ?? '', cell]),
        );
        (role ? synced : own).set([...place, plainText(id)].join('/'), plainText(row));
      }
    }
    const volatile = info.inMemory;
    const local = { syncs: false, volatile, rows: own };
    return roles.size > 0 ? [local, { syncs: true, volatile, rows: synced }] : [local];
  }

  #run(sql: string, args?: string[]): RowPage {
    return selectRows(this.device, this.info, sql, args);
  }

  #readable(): { device: Device; info: DatabaseInfo } {
    if (this.info.readable) return { device: this.device, info: this.info };
    throw failure(
      "This database is encrypted with the app's own key.",
      'It can be read while the app has it open.',
    );
  }
}
