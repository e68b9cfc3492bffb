// A helper process. It lays out and paints trees for a build, and never runs code of the user's.
import * as components from '@deckle/components';
import { observeFiles } from '@deckle/core';
import {
  componentSpec,
  exportKnownFiles,
  installedFontsState,
  registeredFontsFingerprint,
  repeatRegistration,
  warmUp,
} from '@deckle/renderer';
import type { FromHelper, Request, ToHelper } from './helper-messages.ts';
import { LaidHere } from './laid-side.ts';

const known = Object.values(components).flatMap((value) => componentSpec(Object(value)) ?? []);
const specs = new Map(known.map((spec) => [spec.name, spec]));
const sides = new Map<number, LaidHere>();
const noted = new Set<string>();
const tell = (message: FromHelper) => process.send?.(message, undefined, undefined, () => {});

async function lay({
  side,
  tree,
  elements,
  options,
  registrations,
  fonts,
}: Request & { type: 'lay' }): Promise<unknown> {
  try {
    registrations.forEach(repeatRegistration);
  } catch {
    // The fingerprint shows it.
  }
  if (registeredFontsFingerprint() !== fonts[0] || installedFontsState() !== fonts[1]) {
    tell({ type: 'unfit' });
    throw new Error('The fonts differ.');
  }
  // A record names JSX only by its place in the list.
  const sources = Array.from({ length: elements }, () => ({ file: '', line: 0, column: 0 }));
  const laid = await LaidHere.from({ ...tree, sources, specs }, options);
  sides.set(side, laid);
  return laid.record;
}

function answer(request: Request): Promise<unknown> {
  if (request.type === 'lay') return lay(request);
  const laid = sides.get(request.side) as LaidHere;
  return Reflect.apply(laid[request.question], laid, request.args);
}

observeFiles((path) => noted.add(path));
process.on('message', async (message: ToHelper) => {
  if (message.type === 'release') return void sides.delete(message.side);
  const found = await Promise.resolve(message)
    .then(answer)
    .then(
      (value) => ({ value }),
      () => undefined,
    );
  const files = [...noted];
  noted.clear();
  tell({ type: 'reply', id: message.id, answer: found, files, known: exportKnownFiles(files) });
});
// Ctrl-C reaches every process of the terminal, and the build may yet want the cards in hand.
process.on('SIGINT', () => {});
// To exit while Skia is at work may abort, with a message. There is nothing to save.
process.on('disconnect', () => process.kill(process.pid, 'SIGKILL'));
await warmUp();
tell({ type: 'ready' });
