// A process that loads the game for itself, and plays the batches that it is sent.
import { messageOf } from '@deckle/core';
import { BatchPlayer, type Job } from '@deckle/game';
import { loadFastReact } from '@deckle/renderer';
import { fingerprintOf, loadGame } from './load-game.ts';
import type { FromPlayer, ToPlayer } from './messages.ts';

const tell = (message: FromPlayer) => process.connected && process.send?.(message, () => {});

// A terminal sends Ctrl-C to all of them, and it is the command that stops the run.
process.on('SIGINT', () => {});

try {
  loadFastReact();
  const kit = await loadGame(process.argv[2] as string);
  const player = new BatchPlayer(kit);
  let present: Job;
  process.on('message', ({ job, from, count }: ToPlayer) => {
    present = job ?? present;
    const batch = player.play(present, from, count);
    tell({ batch: { ...batch, fault: batch.fault && { ...batch.fault, cause: undefined } } });
  });
  tell({ fingerprint: fingerprintOf(kit) });
} catch (error) {
  tell({ failure: messageOf(error) });
}
// Whatever timers the game's file has started.
process.on('disconnect', () => process.exit());
if (!process.connected) process.exit();
