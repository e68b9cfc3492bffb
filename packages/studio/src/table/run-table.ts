import { randomInt } from 'node:crypto';
import { mkdtemp, readFile, rm, writeFile } from 'node:fs/promises';
import { createServer, type Server } from 'node:http';
import { tmpdir } from 'node:os';
import { basename, join, resolve } from 'node:path';
import { DeckleError, explainMissing, hashBytes, printable, shortPath } from '@deckle/core';
import { isLink, lockFolder } from '@deckle/deck';
import { type Replay, readReplay } from '@deckle/game';
import { encode, renderUnicodeCompact } from 'uqr';
import { listen } from '../http/listen.ts';
import { divertDeckLogs } from '../preview/server/render-process.ts';
import { NO_LANGUAGE } from './calls.ts';
import { keptFolderOf, Notes, notesFileOf } from './notes.ts';
import { followSource } from './server/change-table.ts';
import { keepFault } from './server/keep-fault.ts';
import { LiveGame } from './server/live-game.ts';
import { lanAddresses, type Reach, readPublicUrl } from './server/reach.ts';
import { Room } from './server/room.ts';
import { serveRoutes } from './server/routes.ts';
import { LAST_TABLE, Saves } from './server/saves.ts';
import { serveSockets } from './server/sockets.ts';
import { Store } from './server/store.ts';

export interface TableOptions {
  port?: number;
  lan?: boolean;
  publicUrl?: string;
  /** Puts the stored table aside, and starts another with new links. */
  new?: boolean;
  json?: boolean;
  /** The language in which the cards are shown. */
  lang?: string;
  /** The file of a recorded game to step through. The stored table is left alone. */
  replay?: string;
}

const USUAL_PORT = 4421;
/** How long to wait for a table that is just ending, in milliseconds. */
const WAIT_FOR_LOCK = 1500;

/** On the port of last time if it can, since that is part of the links. */
async function open(server: Server, store: Store, given: number | undefined, { lan }: Reach): Promise<number> {
  const on = (port: number | undefined) => listen(server, port, USUAL_PORT, lan ? '0.0.0.0' : undefined);
  const url = await (given || !store.port ? on(given) : on(store.port).catch(() => on(given)));
  const port = Number(new URL(url).port || 80);
  if (!given && store.port && port !== store.port)
    console.error(`Port ${store.port} is in use, so the links have changed.`);
  store.commit({ port });
  return port;
}

function linksOf({ keys }: Store, port: number, { lan, publicUrl }: Reach) {
  const [address] = lan ? lanAddresses() : [];
  if (lan && !address) console.error('This computer is on no network, so only it can open the table.');
  const base = publicUrl?.href ?? `http://${address ?? '127.0.0.1'}:${port}/`;
  const invite = `${base}#${keys.invite}`;
  const qr = publicUrl || address ? encode(invite, { border: 0 }).data : undefined;
  return { host: `http://127.0.0.1:${port}/#${keys.host}`, invite, watch: `${base}#${keys.watch}`, qr };
}

function announce({ host, invite, watch, qr }: ReturnType<typeof linksOf>, greeting: string): void {
  console.log(`${greeting}\n`);
  console.log(
    `  Your link, for you alone   ${host}\n  Invitation                 ${invite}\n  To watch                   ${watch}\n`,
  );
  console.log(
    qr
      ? renderUnicodeCompact(invite, { border: 2 })
      : 'Only this computer can open them. For friends, add --lan or --public-url.',
  );
  console.log('The cards follow each change of your files. Press Ctrl-C to stop.');
}

const report = (severity: string, ...parts: (string | undefined)[]) =>
  console.error(`${severity} ${parts.filter(Boolean).join('\n').split('\n').map(printable).join('\n  ')}\n`);

/** Prints what is wrong with the files, each time that it is new. Resolves once they have loaded, or have failed to. */
function reportOn(room: Room, source: LiveGame): Promise<void> {
  let said: string[] = [];
  let hasProblems = false;
  source.on('version', () => {
    const { findings = [] } = source.version ?? {};
    for (const { severity, code, message } of findings) if (!said.includes(message)) report(severity, code, message);
    said = findings.map(({ message }) => message);
  });
  return new Promise((settle, fail) => {
    followSource(room, (problem) => settle(problem ? report('error', problem) : undefined));
    source.on('problems', (fresh) => {
      // A mistyped --lang would never be mended.
      if (!source.version && fresh[0]?.code === NO_LANGUAGE && !hasProblems)
        return fail(new DeckleError('deck', fresh[0].message));
      hasProblems ||= fresh.length > 0;
      for (const { card, message, source: place } of fresh) settle(report('error', card, message, place));
    });
  });
}

async function serve(
  file: string,
  folder: string,
  options: TableOptions,
  reach: Reach,
  replay?: Replay,
): Promise<void> {
  const [store, saves, server] = [new Store(folder), new Saves(folder), createServer()];
  if (store.damaged)
    console.error(
      `The stored table is damaged, and goes on from what could be read. A copy is in ${shortPath(store.damaged)}.`,
    );
  if (options.new) {
    if (store.table.layout) await saves.save(LAST_TABLE, store.table);
    store.startAnew();
  }
  const ready = replay ? 'The replay is ready. Step through it with the arrow keys.' : 'The table is ready.';
  const greeting = store.table.layout ? 'The game goes on where it stopped. For another, add --new.' : ready;
  const { host, ...links } = linksOf(store, await open(server, store, options.port, reach), reach);
  const source = new LiveGame(file, store.keys.pictures, options.lang);
  const room: Room = new Room({
    store,
    saves,
    notes: new Notes(notesFileOf(file)),
    source,
    links,
    random: (n) => randomInt(n),
    replay,
    async onFault(fault, position, move) {
      if (replay) return undefined;
      const command = await keepFault(room, { file, folder }, fault, position, move).catch(() => undefined);
      report('error', fault.message, fault.problem.source, command && `To step through this game: ${command}`);
      return command;
    },
  });
  const sockets = serveSockets(room);
  try {
    source.inSight = () => new Set(room.facesInSight().keys());
    serveRoutes(server, reach, source, sockets.upgrade);
    const stopped = new Promise((stop) => {
      // A table that the preview started ends with it, even if that is killed.
      for (const name of ['SIGINT', 'SIGTERM', 'SIGHUP', 'disconnect']) process.once(name, stop);
    });
    const announced = reportOn(room, source).then(() =>
      options.json
        ? console.log(JSON.stringify({ host, invite: links.invite }))
        : announce({ host, ...links }, greeting),
    );
    await Promise.race([stopped, announced.then(() => stopped)]);
  } finally {
    room.umpire.stop();
    sockets.close();
    server.close();
    server.closeAllConnections();
    await source.close();
    store.close();
  }
}

/** Serves a table until it is interrupted, and gives the exit code. */
export async function runTable(given: string, options: TableOptions): Promise<number> {
  if (options.json) divertDeckLogs();
  const file = isLink(given) ? given : resolve(given);
  const reach = {
    lan: options.lan ?? false,
    publicUrl: options.publicUrl ? readPublicUrl(options.publicUrl) : undefined,
  };
  // Any other fault is shown to the host until it is mended, but a mistyped name never would be.
  if (!isLink(file))
    await readFile(file).catch((cause) => {
      throw new DeckleError('game', `Cannot read the game's file. ${explainMissing(file, cause)}`);
    });
  if (options.replay !== undefined) {
    const replay = await readReplay(options.replay);
    const scratch = await mkdtemp(join(tmpdir(), 'deckle-replay-'));
    await serve(file, scratch, options, reach, replay).finally(() => rm(scratch, { recursive: true, force: true }));
    return 0;
  }
  const folder = join(keptFolderOf(file), 'tables', isLink(file) ? hashBytes(file).slice(0, 16) : basename(file));
  const signal = AbortSignal.timeout(WAIT_FOR_LOCK);
  const unlock = await lockFolder(folder, signal).catch((error) => {
    if (!signal.aborted) throw error;
    throw new DeckleError(
      'game',
      `${shortPath(file)} is being played already. Use that table's links, or stop it first.`,
    );
  });
  try {
    // A stored table holds its links' tokens, and a project that `init` did not make ignores nothing.
    await writeFile(join(folder, '..', '.gitignore'), '*\n', { flag: 'wx' }).catch(() => {});
    await serve(file, folder, options, reach);
    return 0;
  } finally {
    await unlock();
  }
}
