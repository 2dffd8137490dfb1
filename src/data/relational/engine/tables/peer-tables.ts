// For tools: which of a database's tables came from peers, and which only serve sync.
import type { Device } from '../../../../device/device.js';
import { listTables, selectRows } from '../browse.js';
import type { DatabaseId } from '../catalog.js';
import { type Copy, METADATA, type Marking, PREFIX } from './bookkeeping.js';

export type TableRole =
  | { readonly role: 'distributed' | 'bookkeeping' }
  /** One peer's rows of the app's table `table`. */
  | { readonly role: 'copy'; readonly table: string; readonly peer: Copy['peer'] };

/** By the name that `listTables` gives. A table that takes no part in sync has no entry. */
export function tableRoles(device: Device, id: DatabaseId): Map<string, TableRole> {
  const names = listTables(device, id).map(({ name }) => name);
  const roles = new Map<string, TableRole>();
  if (!names.includes(METADATA)) return roles;
  const { rows } = selectRows(device, id, `SELECT name, value FROM main.${METADATA}`);
  const entries = new Map(
    rows.map(([name, value]) => [
      (name as string).toLowerCase(),
      JSON.parse(value as string) as Copy | Marking,
    ]),
  );
  for (const name of names) {
    const entry = entries.get(name.toLowerCase());
    if (entry && 'peer' in entry)
      roles.set(name, { role: 'copy', table: entry.table, peer: entry.peer });
    else if (entry?.with === 'devices') roles.set(name, { role: 'distributed' });
    else if (name.startsWith(PREFIX)) roles.set(name, { role: 'bookkeeping' });
  }
  return roles;
}
