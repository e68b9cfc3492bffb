import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import { adviseOnProxy, chooseProxy } from './choose-proxy.ts';

beforeEach(() => {
  for (const name of Object.keys(process.env)) if (/_proxy$/i.test(name)) vi.stubEnv(name, undefined);
});
afterEach(() => void vi.unstubAllEnvs());

function proxyFor(address: string, variables: Record<string, string>): string | undefined {
  for (const [name, value] of Object.entries(variables)) vi.stubEnv(name, value);
  return chooseProxy(new URL(address))?.url.host;
}

test.each([
  ['https://a.test', { HTTPS_PROXY: 'http://p:1', HTTP_PROXY: 'http://q:1' }, 'p:1'],
  ['http://a.test', { https_proxy: 'http://p:1', http_proxy: 'q:1' }, 'q:1'],
  ['https://a.test', { HTTPS_PROXY: ' ', ALL_PROXY: 'http://p:1' }, 'p:1'],
  ['https://a.test', { HTTP_PROXY: 'http://p:1' }, undefined],
  ['https://a.test', { ALL_PROXY: 'socks5://p:1' }, undefined],
])('%s with %j goes through %s', (address, variables, expected) => {
  expect(proxyFor(address, variables)).toBe(expected);
});

test.each([
  ['localhost:3000', '', true],
  ['app.localhost', '', true],
  ['127.8.0.1', '', true],
  ['[::1]:80', '', true],
  ['a.test', '', false],
  ['a.test', '*', true],
  ['a.test', 'b.test, A.test', true],
  ['www.a.test', 'a.test', true],
  ['www.a.test', '*.a.test', true],
  ['a.test', '.a.test', true],
  ['aa.test', 'a.test,', false],
  ['a.test', 'a.test:80', true],
  ['a.test:81', 'a.test:80', false],
  ['192.0.2.7', '192.0.2.0/24', true],
  ['192.0.2.7', '2.7,192.0.2.0/30,192.0.2.0/99', false],
  ['[2001:db8::1]', '2001:db8::/32', true],
])('%s with no_proxy=%s is reached directly: %s', (host, list, isDirect) => {
  expect(proxyFor(`http://${host}`, { HTTP_PROXY: 'p:1', no_proxy: list })).toBe(isDirect ? undefined : 'p:1');
});

test('a failed connection says how to name a proxy, and which one was of no use', () => {
  const target = new URL('https://a.test');
  expect(adviseOnProxy(target)).toContain('Behind a proxy, set HTTPS_PROXY');
  vi.stubEnv('HTTPS_PROXY', 'socks5://p:1');
  expect(adviseOnProxy(target)).toMatch(/HTTPS_PROXY names no HTTP proxy/i);
});
