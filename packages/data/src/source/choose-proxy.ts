import { BlockList, isIP } from 'node:net';

export interface ProxyServer {
  url: URL;
  /** The environment variable that names it. */
  variable: string;
}

/** A proxy's own loopback is not this computer's. */
const LOOPBACK = ['localhost', '127.0.0.0/8', '::1', '0.0.0.0'];

/** The first of these variables that is set, in lower case or else in upper. */
function findVariable(...names: string[]): { variable: string; value: string } | undefined {
  const variable = names.flatMap((name) => [name.toLowerCase(), name]).find((name) => process.env[name]?.trim());
  return variable === undefined ? undefined : { variable, value: (process.env[variable] ?? '').trim() };
}

const variableFor = ({ protocol }: URL) => (protocol === 'https:' ? 'HTTPS_PROXY' : 'HTTP_PROXY');

export const hasProxy = (): boolean => findVariable('HTTPS_PROXY', 'HTTP_PROXY', 'ALL_PROXY') !== undefined;

/** The HTTP proxy that the environment names for an address, by curl's rules. */
export function chooseProxy(target: URL): ProxyServer | undefined {
  const found = findVariable(variableFor(target), 'ALL_PROXY');
  if (!found || isExempt(target)) return undefined;
  const address = found.value.includes('://') ? found.value : `http://${found.value}`;
  return /^https?:/i.test(address) && URL.canParse(address)
    ? { url: new URL(address), variable: found.variable }
    : undefined;
}

function isExempt(target: URL): boolean {
  const host = target.hostname.replace(/^\[|\]$|\.$/g, '');
  const port = target.port || (target.protocol === 'https:' ? '443' : '80');
  const listed =
    findVariable('NO_PROXY')
      ?.value.toLowerCase()
      .split(/[\s,;]+/) ?? [];
  return [...LOOPBACK, ...listed].some((entry) => {
    const [, name = entry, onlyPort = port] =
      /^\[(.+)\](?::(\d+))?$/.exec(entry) ?? /^([^:]+):(\d+)$/.exec(entry) ?? [];
    if (name === '*' || onlyPort !== port) return name === '*';
    return isIP(host) ? isInSubnet(host, name) : `.${host}`.endsWith(`.${name.replace(/^\*?\./, '')}`);
  });
}

function isInSubnet(host: string, subnet: string): boolean {
  const [address = '', given] = subnet.split('/');
  const [family, most] = isIP(host) === 6 ? (['ipv6', 128] as const) : (['ipv4', 32] as const);
  const bits = Number(given ?? most);
  if (isIP(address) !== isIP(host) || !Number.isInteger(bits) || bits < 0 || bits > most) return false;
  const list = new BlockList();
  list.addSubnet(address, bits, family);
  return list.check(host, family);
}

/** Names the proxy, if there is one, without its password. */
export function describeRoute(target: URL): string {
  const proxy = chooseProxy(target);
  return proxy ? ` through the proxy ${proxy.url.host} (${proxy.variable})` : '';
}

/** A sentence for the error of a connection that failed. */
export function adviseOnProxy(target: URL): string {
  if (isExempt(target)) return '';
  if (chooseProxy(target))
    return ` The request went${describeRoute(target)}: check that too, or list the host in NO_PROXY.`;
  const unusable = findVariable(variableFor(target), 'ALL_PROXY');
  const cause = unusable ? `${unusable.variable} names no HTTP proxy, and was not used. ` : '';
  return ` ${cause}Behind a proxy, set ${variableFor(target)} to its address, such as http://proxy.example:8080.`;
}
