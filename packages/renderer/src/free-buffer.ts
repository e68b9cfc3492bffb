import { lazy } from './lazy.ts';

const closedPort = lazy(() => {
  const { port1 } = new MessageChannel();
  port1.close();
  return port1;
});

/**
 * Gives a large buffer's memory back now, by sending it to nobody. Left to the collector, a deck's worth of pixels
 * sets off a full collection every few cards. The buffer is empty afterwards, so it must have no other user.
 */
export function freeBuffer({ buffer, byteLength }: Uint8Array): void {
  // A small one is a slice of a pool that others share.
  if (byteLength > 65_536 && byteLength === buffer.byteLength) closedPort().postMessage(null, [buffer as ArrayBuffer]);
}
