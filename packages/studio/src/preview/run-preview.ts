import { readFile } from 'node:fs/promises';
import { createServer } from 'node:http';
import { resolve } from 'node:path';
import { DeckleError, explainMissing } from '@deckle/core';
import { isLink } from '@deckle/deck';
import { listen } from '../http/listen.ts';
import { answerRequests } from './server/answer-request.ts';
import { Journal } from './server/journal.ts';
import { LiveDeck } from './server/live-deck.ts';
import { ownFilesOf } from './server/own-files.ts';
import { divertDeckLogs } from './server/render-process.ts';

interface PreviewFlags {
  port?: number;
  readOnly?: boolean;
  json?: boolean;
}

const USUAL_PORT = 4321;

/** Serves the live preview until it is interrupted, and gives the exit code. */
export async function runPreview(file: string, { port, readOnly = false, json }: PreviewFlags): Promise<number> {
  if (json) divertDeckLogs();
  const path = isLink(file) ? file : resolve(file);
  // Any other fault is shown on the page until it is mended, but a mistyped name never would be.
  if (!isLink(path))
    await readFile(path).catch((cause) => {
      throw new DeckleError('deck', `Cannot read the deck file. ${explainMissing(path, cause)}`);
    });
  const server = createServer();
  const url = await listen(server, port, USUAL_PORT);
  const deck = new LiveDeck(path);
  try {
    const journal = new Journal(ownFilesOf(deck), readOnly).on('written', () => deck.expectChange());
    server.on('request', answerRequests({ deck, journal }));
    const stopped = new Promise((stop) => {
      for (const name of ['SIGINT', 'SIGTERM', 'SIGHUP']) process.once(name, stop);
    });
    console.log(json ? JSON.stringify({ url }) : `Preview at ${url}\nIt follows each change. Press Ctrl-C to stop.`);
    await stopped;
    return 0;
  } finally {
    server.close();
    server.closeAllConnections();
    await deck.close();
  }
}
