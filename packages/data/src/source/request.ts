import { chooseProxy, hasProxy } from './choose-proxy.ts';

const REDIRECTS = [301, 302, 303, 307, 308];
/** As many as `fetch` follows. */
const MOST_REDIRECTS = 20;

/** `fetch` refuses a URL with a password in it, and would quote the password in its error. */
const withoutLogin = (url: URL) => url.origin + url.pathname + url.search;

/** Gets an address, through a proxy if the environment names one for it. */
export async function request(start: URL, signal: AbortSignal): Promise<Response> {
  const login = start.username || start.password ? decodeURIComponent(`${start.username}:${start.password}`) : '';
  let headers = login ? { authorization: `Basic ${Buffer.from(login).toString('base64')}` } : undefined;
  if (!hasProxy()) return fetch(withoutLogin(start), { signal, headers });

  // Each address that a redirect leads to may take another route.
  let url = start;
  for (let count = 0; count <= MOST_REDIRECTS; count++) {
    const proxy = chooseProxy(url);
    const response = proxy
      ? await (await import('./request-by-proxy.ts')).requestByProxy(withoutLogin(url), proxy.url, signal, headers)
      : await fetch(withoutLogin(url), { signal, headers, redirect: 'manual' });
    const location = REDIRECTS.includes(response.status) && response.headers.get('location');
    if (!location) return response;
    await response.body?.cancel();
    url = new URL(location, url);
    if (!/^https?:$/.test(url.protocol)) throw new Error(`it leads to a ${url.protocol} address`);
    if (url.origin !== start.origin) headers = undefined;
  }
  throw new Error('too many redirects');
}
