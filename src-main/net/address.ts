// Which addresses are public, which hosts a list names, and how an address may be shown.
import ipaddr from 'ipaddr.js';

/** All of IPv6's global addresses are in here. The rest holds forms that wrap an IPv4 address. */
const GLOBAL_IPV6 = ipaddr.parseCIDR('2000::/3');
const NAT64 = ipaddr.parseCIDR('64:ff9b::/96');

export function isPublicAddress(text: string): boolean {
  if (!ipaddr.isValid(text)) return false;
  const address = ipaddr.process(text);
  if (address.kind() === 'ipv4') return address.range() === 'unicast';
  // A network with only IPv6 reaches IPv4 hosts through this prefix.
  if (address.match(NAT64)) return isPublicAddress(address.toByteArray().slice(12).join('.'));
  return address.match(GLOBAL_IPV6) && address.range() === 'unicast';
}

/** Without the brackets of an IPv6 address. */
export function bareHost(url: URL): string {
  return url.hostname.replace(/^\[|\]$/g, '');
}

export function portOf(url: URL): number {
  return Number(url.port || (url.protocol === 'https:' ? 443 : 80));
}

/** An entry is a host or `*.domain`, for any port unless it names one. */
export function listsHost(list: readonly string[], url: URL): boolean {
  return list.some((entry) => {
    const [, name = '', port] = /^(.*?)(?::(\d+))?$/.exec(entry.toLowerCase()) ?? [];
    const isHost = name.startsWith('*.')
      ? url.hostname.endsWith(name.slice(1))
      : url.hostname === name;
    return isHost && (port === undefined || Number(port) === portOf(url));
  });
}

/** For the log and the panel: a password, a PIN or a key may be in the parts left out. */
export function shownAddress(url: URL): string {
  return `${url.protocol}//${url.host}${url.pathname}`.slice(0, 300);
}

/** The Authorization header for the user and password in an address, if it has any. */
export function basicCredentials({ username, password }: URL): string | undefined {
  if (!username && !password) return undefined;
  const pair = `${username}:${password}`.replace(/%([\da-f]{2})/gi, (_escape, hex: string) =>
    String.fromCharCode(Number.parseInt(hex, 16)),
  );
  return `Basic ${Buffer.from(pair, 'latin1').toString('base64')}`;
}

/** The statuses that send a request on to another address. */
export const REDIRECTS = [301, 302, 303, 307, 308];

/** Of a host's addresses, this many are tried. */
export const MAX_ADDRESSES = 3;
