// Chooses the proxy for an address from the environment, by curl's rules.
import { BlockList, isIP } from 'node:net';
import { InputError } from '../../model/errors.js';

export interface ProxySetting {
  /** The environment variable that names it, for messages. */
  variable: string;
  url: URL;
}

const SCHEMES = ['http:', 'https:', 'socks4:', 'socks4a:', 'socks5:', 'socks5h:', 'socks:'];

/** A URL's host without the brackets of an IPv6 address. */
export const hostOf = (url: URL): string => url.hostname.replace(/^\[|\]$/g, '');
export const portOf = ({ port, protocol }: URL): number =>
  Number(port) || (protocol === 'http:' ? 80 : protocol === 'https:' ? 443 : 1080);

/** Whether an IP address is the one in `range`, or lies within a range such as 10.0.0.0/8. */
function isInRange(address: string, range: string): boolean {
  const [start, bits = isIP(start) === 4 ? '32' : '128'] = range.split('/');
  if (isIP(start) !== isIP(address) || !/^\d+$/.test(bits) || Number(bits) > (isIP(start) === 4 ? 32 : 128))
    return false;
  const family = isIP(address) === 4 ? 'ipv4' : 'ipv6';
  const addresses = new BlockList();
  addresses.addSubnet(start, Number(bits), family);
  return addresses.check(address, family);
}

/** An entry of NO_PROXY is `*`, a domain with its subdomains, an address or a range. It may end in a port. */
function isExempt(target: URL, entry: string): boolean {
  const [, name, port] = /^(\[.*\]|[^:]*):(\d+)$/.exec(entry) ?? ['', entry];
  if (port && Number(port) !== portOf(target)) return false;
  if (name === '*') return true;
  const host = hostOf(target).replace(/\.$/, '');
  if (isIP(host)) return isInRange(host, name.replace(/[[\]]/g, ''));
  const domain = name.replace(/^\*?\.?|\.$/g, '');
  return domain !== '' && (host === domain || host.endsWith(`.${domain}`));
}

/** Returns undefined if the connection is to be direct. */
export function proxyFor(target: URL, env = process.env): ProxySetting | undefined {
  const firstSet = (...names: string[]): string | undefined =>
    names.flatMap((name) => [name, name.toUpperCase()]).find((name) => env[name]?.trim());
  const variable = firstSet(`${target.protocol.slice(0, -1)}_proxy`, 'all_proxy');
  const exemptions = (env[firstSet('no_proxy') ?? ''] ?? '').toLowerCase().split(/[,\s]+/);
  if (!variable || exemptions.some((entry) => isExempt(target, entry))) return undefined;

  const typed = env[variable]?.trim() ?? '';
  const address = typed.includes('://') ? typed : `http://${typed}`;
  const url = URL.canParse(address) ? new URL(address) : undefined;
  if (url?.hostname && SCHEMES.includes(url.protocol)) return { variable, url };
  // The value is not shown, since it can hold a password.
  throw new InputError(
    `${variable} is no proxy's address. Write it as http://HOST:PORT or socks5://HOST:PORT, or unset it.`,
  );
}
