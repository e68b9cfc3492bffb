// The page's one way to have something written.
import { useStore } from '../../ui/store.ts';
import { TOKEN_HEADER } from '../protocol.ts';
import { askServer } from './ask-server.ts';
import { state } from './state.ts';
import { tell } from './toasts.tsx';

/** A part that holds edits back for a while, as typing is. */
interface Holder {
  /** Is called before any other edit. */
  send(): void;
  /** Is called before an undo, and says whether it has taken the undo for itself. */
  takeBack(): boolean;
}

let queue: Promise<unknown> = Promise.resolve();
const holders = new Set<Holder>();

export const useCanEdit = (): boolean => useStore(() => state.connected && !state.editing.isReadOnly);

/** Posts to one of the server's `actions` or `edits`. A `Blob` goes as it is, and anything else as JSON. */
export async function post<Answer>(path: string, body: object = {}): Promise<Answer> {
  const isBlob = body instanceof Blob;
  const response = await askServer(path, {
    method: 'POST',
    headers: {
      [TOKEN_HEADER]: state.editing.token,
      'content-type': isBlob ? 'application/octet-stream' : 'application/json',
    },
    body: isBlob ? body : JSON.stringify(body),
  }).catch((error) => Promise.reject(error instanceof TypeError ? new Error('The preview has stopped.') : error));
  return response.json();
}

/** Runs some work after every edit that was asked for before it. */
export function inTurn<T>(work: () => Promise<T>): Promise<T> {
  const done = queue.then(work);
  queue = done.catch(() => {});
  return done;
}

export const holdEdits = (holder: Holder): void => void holders.add(holder);

export function sendHeldEdits(): void {
  for (const holder of holders) holder.send();
}

/** Waits until the version shown has all that was typed, as it must before anything is printed or exported. */
export async function untilSaved(): Promise<void> {
  sendHeldEdits();
  await queue;
  while (state.status.loading && state.connected) await new Promise((resolve) => setTimeout(resolve, 50));
}

/** Has an edit made, in its turn. If it is refused, the page says why, and this gives `undefined`. */
export function sendEdit<Answer = object>(path: string, body?: object): Promise<Answer | undefined> {
  sendHeldEdits();
  return inTurn(() => post<Answer>(path, body)).catch((error: Error) => void tell(error.message, 'error'));
}

async function step(path: string, done: string): Promise<void> {
  if (state.editing.isReadOnly) return;
  const answer = await sendEdit<{ label?: string }>(path);
  if (answer?.label) tell(`${done}: ${answer.label}`);
}

export async function undo(): Promise<void> {
  sendHeldEdits();
  await queue;
  if (![...holders].some((holder) => holder.takeBack())) await step('/undo', 'Undone');
}

export const redo = (): Promise<void> => step('/redo', 'Redone');
