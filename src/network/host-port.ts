import { isIPv6 } from 'node:net';

export const LOOPBACK = '127.0.0.1';

export interface Address {
  readonly host: string;
  readonly port: number;
}

const ADDRESS = /^(?:ws:\/\/)?(?:(?:\[([^\]]+)\]|([\w.-]+)):)?(\d{1,5})\/?$/;

/** Reads `PORT`, `HOST:PORT` or `[IPv6]:PORT`. A port alone means loopback. */
export function parseAddress(text: unknown): Address | undefined {
  if (typeof text !== 'string' && typeof text !== 'number') return undefined;
  const [, ipv6, host, port] = ADDRESS.exec(String(text)) ?? [];
  if (port === undefined || Number(port) > 65_535) return undefined;
  if (ipv6 !== undefined && !isIPv6(ipv6)) return undefined;
  return { host: ipv6 ?? host ?? LOOPBACK, port: Number(port) };
}

export function formatAddress({ host, port }: Address): string {
  return host.includes(':') ? `[${host}]:${port}` : `${host}:${port}`;
}
