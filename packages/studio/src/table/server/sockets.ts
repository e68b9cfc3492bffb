// The WebSocket side of a room. Everything here is bounded, so that a bad client hurts only itself.
import type { IncomingMessage } from 'node:http';
import type { Duplex } from 'node:stream';
import { type WebSocket, WebSocketServer } from 'ws';
import { Refused } from '../model/draft.ts';
import { type Answer, LIMITS, TURNED_AWAY } from '../protocol.ts';
import { readMessage } from './read-message.ts';
import { answerRequest } from './requests.ts';
import type { Room } from './room.ts';
import type { Line, Session } from './session.ts';

/** In milliseconds. */
const HELLO_WITHIN = 10_000;
const PING_EVERY = 20_000;
const MOST_STRANGERS = 100;
/** Bytes that a browser may fall behind. It gets the whole view when it comes back. */
const MOST_UNSENT = 16e6;
const POLICY_VIOLATION = 1008;

/** Allows `rate` a second, and `burst` at once. */
class Allowance {
  readonly #rate: number;
  readonly #burst: number;
  #left: number;
  #time = performance.now();

  constructor(rate: number, burst: number) {
    [this.#rate, this.#burst, this.#left] = [rate, burst, burst];
  }

  take(cost = 1): boolean {
    const now = performance.now();
    this.#left = Math.min(this.#burst, this.#left + ((now - this.#time) * this.#rate) / 1000);
    this.#time = now;
    if (this.#left <= 0) return false;
    this.#left -= cost;
    return true;
  }
}

/** A person's, over all their connections. `messages` is spent by size, and before a message is read. */
const newAllowances = () => ({
  messages: new Allowance(400, 1500),
  requests: new Allowance(100, 400),
  points: new Allowance(40, 40),
  joins: new Allowance(1, 20),
});

export function serveSockets(room: Room) {
  const server = new WebSocketServer({ noServer: true, maxPayload: LIMITS.message });
  const allowances = new Map<string, ReturnType<typeof newAllowances>>();
  const strangers = new Set<WebSocket>();
  const answered = new WeakSet<WebSocket>();

  /** By the token, and not the address, since a tunnel's guests all come from loopback. */
  function allowancesOf(token: string) {
    const { keys } = room.parts.store;
    const known = new Set([keys.invite, keys.watch, ...room.members.map((member) => member.token)]);
    for (const old of allowances.keys()) if (!known.has(old)) allowances.delete(old);
    const own = allowances.get(token) ?? newAllowances();
    if (known.has(token)) allowances.set(token, own);
    return own;
  }

  function connect(socket: WebSocket): void {
    let joined: { session: Session; may: ReturnType<typeof newAllowances> } | undefined;
    const line: Line = {
      send: (message) =>
        socket.bufferedAmount > MOST_UNSENT ? socket.terminate() : socket.send(JSON.stringify(message)),
      end: (reason) => socket.close(reason ? TURNED_AWAY : POLICY_VIOLATION, reason),
    };
    const timer = setTimeout(() => socket.terminate(), HELLO_WITHIN);
    if (strangers.add(socket).size > MOST_STRANGERS) strangers.values().next().value?.terminate();
    answered.add(socket);

    function greet(token: string, earlier?: string): void {
      const session = room.join(line, token, earlier);
      joined = { session, may: allowancesOf(room.memberOf(session).token) };
      clearTimeout(timer);
      strangers.delete(socket);
    }

    /** Gives whether the message is one that the page might have sent. */
    function hear(text: string): boolean {
      const cost = 1 + text.length / 1000;
      const message = (joined?.may.messages.take(cost) ?? true) && readMessage(text);
      if (!message) return false;
      if (message.type === 'hello') {
        if (joined || !allowancesOf(message.token).joins.take()) return false;
        greet(message.token, message.earlier);
        return true;
      }
      if (!joined) return false;
      const { session, may } = joined;
      if (message.type === 'point') {
        if (may.points.take()) room.point(session, message.at);
        return true;
      }
      const answer = (found: Answer) => line.send({ type: 'answer', id: message.id, ...found });
      if (!message.request) answer({ refusal: 'That was not understood.' });
      else if (!may.requests.take(cost)) answer({ refusal: 'That is too fast. Wait a moment.' });
      else void answerRequest(room, session, message.request).then(answer);
      return true;
    }

    socket.on('message', (data) => {
      try {
        if (socket.readyState !== socket.OPEN) socket.terminate();
        else if (!hear(String(data))) line.end();
      } catch (error) {
        if (!(error instanceof Refused)) console.error(error);
        line.end(error instanceof Refused ? error.message : undefined);
      }
    });
    socket.on('pong', () => answered.add(socket));
    socket.on('ping', () => joined?.may.messages.take() || socket.terminate());
    socket.on('error', () => {});
    socket.on('close', () => {
      clearTimeout(timer);
      strangers.delete(socket);
      if (joined) room.leave(joined.session);
    });
  }

  // It also keeps a tunnel from closing a quiet connection.
  const pinger = setInterval(() => {
    for (const socket of server.clients) answered.delete(socket) ? socket.ping() : socket.terminate();
  }, PING_EVERY);

  return {
    upgrade: (request: IncomingMessage, socket: Duplex, head: Buffer) =>
      server.handleUpgrade(request, socket, head, connect),
    close(): void {
      clearInterval(pinger);
      for (const socket of server.clients) socket.terminate();
    },
  };
}
