// Which token this tab says hello with.
import type { ToServer } from '../protocol.ts';

type Shelf = 'sessionStorage' | 'localStorage';

/** Several tables may share one origin behind a proxy. */
const named = (name: string) => `deckle ${name} ${location.pathname}`;

/** A browser may forbid storage. The place then lasts as long as the page. */
function onShelf<T>(shelf: Shelf, use: (storage: Storage) => T): T | undefined {
  try {
    return use(window[shelf]);
  } catch {
    return undefined;
  }
}

const read = (shelf: Shelf, name: string) => onShelf(shelf, (storage) => storage.getItem(named(name))) ?? undefined;
const write = (shelf: Shelf, name: string, value: string) =>
  onShelf(shelf, (storage) => storage.setItem(named(name), value));

const link = () => location.hash.slice(1);
let own = !link() || link() === read('sessionStorage', 'link') ? read('sessionStorage', 'token') : undefined;

export function hello(): ToServer {
  const earlier = read('localStorage', 'token');
  return own ? { type: 'hello', token: own } : { type: 'hello', token: link() || earlier || '', earlier };
}

/** The host's address bar gets the invitation, so that copying it never gives their rights away. */
export function remember(token: string, invite: string | undefined): void {
  own = token;
  if (invite) history.replaceState(null, '', new URL(invite).hash);
  write('sessionStorage', 'link', link());
  write('sessionStorage', 'token', token);
  write('localStorage', 'token', token);
}

/** After this, a reload asks for a place with the link again. */
export function forget(): void {
  onShelf('sessionStorage', (storage) => storage.removeItem(named('token')));
}
