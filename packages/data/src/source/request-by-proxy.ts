import { get as getHttp, type IncomingMessage } from 'node:http';
import { get as getHttps } from 'node:https';
import { pipeline, type Readable } from 'node:stream';
import { createBrotliDecompress, createUnzip } from 'node:zlib';
import { HttpProxyAgent } from 'http-proxy-agent';
import { HttpsProxyAgent } from 'https-proxy-agent';

const WITHOUT_BODY = [204, 205, 304];

/** One request, with no redirect followed. Node 20's `fetch` takes no proxy, and loading undici changes a global. */
export async function requestByProxy(
  address: string,
  proxy: URL,
  signal: AbortSignal,
  headers?: Record<string, string>,
): Promise<Response> {
  const answer = await new Promise<IncomingMessage>((resolve, reject) => {
    const isSecure = address.startsWith('https:');
    const agent = isSecure ? new HttpsProxyAgent(proxy, { signal }) : new HttpProxyAgent(proxy, { signal });
    const options = { agent, signal, headers: { accept: '*/*', 'user-agent': 'node', ...headers } };
    const refuse = (status?: number) => reject(new Error(`the proxy answered HTTP ${status}`));
    (isSecure ? getHttps : getHttp)(address, options)
      // The agent would pass the proxy's refusal off as the server's answer.
      .on('proxyConnect', ({ statusCode }: { statusCode: number }) => statusCode === 200 || refuse(statusCode))
      .on('response', (response) => (response.statusCode === 407 ? refuse(407) : resolve(response)))
      .on('error', reject);
  });
  const { statusCode: status = 0, statusMessage: statusText } = answer;
  const fields = Object.entries(answer.headers).map(([name, value]): [string, string] => [name, String(value)]);
  return new Response(WITHOUT_BODY.includes(status) ? null : unpack(answer), { status, statusText, headers: fields });
}

/** Some servers pack an answer without being asked to. */
function unpack(answer: IncomingMessage): Readable {
  const packing = answer.headers['content-encoding'] ?? '';
  const unpacker = packing === 'br' ? createBrotliDecompress() : /gzip|deflate/.test(packing) && createUnzip();
  // An error ends the unpacker too, and so reaches whoever reads it.
  return unpacker ? pipeline(answer, unpacker, () => {}) : answer;
}
