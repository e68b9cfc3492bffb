import { type Answer, type Request, type ToPage, type ToServer, TURNED_AWAY } from '../protocol.ts';
import { showConnection, toast } from './chrome/notices.ts';
import { forget, hello, remember } from './identity.ts';

/** In milliseconds. */
const [FIRST_WAIT, LONGEST_WAIT] = [250, 4000];

/** Only while it has been welcomed. */
let line: WebSocket | undefined;
let count = 0;
const waiting = new Map<number, (answer: Answer) => void>();

export const send = (message: ToServer): void => line?.send(JSON.stringify(message));

/** Shows a refusal, and never rejects. A request is sent once or not at all, since a second might be done twice. */
export async function ask(request: Request): Promise<Answer> {
  const answer = await new Promise<Answer>((resolve) => {
    if (!line) return resolve({ refusal: 'Nothing can be done until the table is back.' });
    waiting.set(++count, resolve);
    send({ type: 'request', id: count, request });
  });
  if (answer.refusal) toast(answer.refusal);
  return answer;
}

export function connect(hear: (message: Exclude<ToPage, { type: 'answer' }>) => void, wait = FIRST_WAIT): void {
  const socket = new WebSocket(new URL('socket', location.href.replace(/^http/, 'ws')));
  socket.onopen = () => socket.send(JSON.stringify(hello()));
  socket.onmessage = ({ data }) => {
    const message: ToPage = JSON.parse(data);
    if (message.type === 'welcome') {
      line = socket;
      remember(message.token, message.surround.host?.invite);
      showConnection('open');
    }
    if (message.type !== 'answer') return hear(message);
    waiting.get(message.id)?.(message);
    waiting.delete(message.id);
  };
  socket.onclose = ({ code, reason }) => {
    const pause = line ? FIRST_WAIT : wait;
    line = undefined;
    for (const resolve of waiting.values()) resolve({ refusal: 'The connection broke. That may not have been done.' });
    waiting.clear();
    if (code === TURNED_AWAY) {
      forget();
      return showConnection('ended', reason);
    }
    showConnection('lost');
    setTimeout(() => connect(hear, Math.min(LONGEST_WAIT, pause * 1.6)), pause * (1 + Math.random() / 4));
  };
}
