import { randomBytes } from 'node:crypto';
import { join } from 'node:path';
import { readFileIfPresent, writeFileAtomic } from '../../base/files.js';
import { isArrayOf, isCount, isRecord } from '../../base/guards.js';

/** Where to listen, and what the page must know. */
export interface Address {
  readonly token: string;
  /** The first that is free is taken. Several processes can share a data folder. */
  readonly ports: readonly number[];
}

const FILE = 'inspector.json';
const MAX_PORTS = 8;

export function newAddress(): Address {
  return { token: randomBytes(16).toString('hex'), ports: [] };
}

/** The address last used with a data folder. The file holds no data, so a bad one is replaced. */
export function keptAddress(dataDir: string): Address {
  try {
    const kept: unknown = JSON.parse(String(readFileIfPresent(join(dataDir, FILE))));
    const { token, ports } = isRecord(kept) ? kept : {};
    const isPort = (port: unknown): port is number => isCount(port) && port <= 65535;
    const isToken = typeof token === 'string' && /^[0-9a-f]{32}$/.test(token);
    return isToken && isArrayOf(ports, isPort) ? { token, ports } : newAddress();
  } catch {
    return newAddress();
  }
}

export function keepAddress(dataDir: string, { token, ports }: Address, port: number): void {
  if (ports.includes(port)) return;
  const address: Address = { token, ports: [...ports, port].slice(-MAX_PORTS) };
  writeFileAtomic(join(dataDir, FILE), `${JSON.stringify(address)}\n`, 0o600);
}
