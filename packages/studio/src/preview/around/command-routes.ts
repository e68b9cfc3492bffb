import { existsSync } from 'node:fs';
import { basename, dirname, join, relative, resolve, sep } from 'node:path';
import { nameRow, shortPath } from '@deckle/core';
import { BUILD_FORMATS, type BuildReport, isLink } from '@deckle/deck';
import { Refusal } from '../../http/refusal.ts';
import type { Routes, Studio } from '../server/route.ts';
import type { ExportAnswer } from './protocol.ts';
import { type Command, runCommand } from './run-command.ts';

const MOST_LISTED = 8;

/** As `deckle play` does, it prefers the game that lies beside a deck file of the usual name. */
function gameOf(file: string): string {
  if (isLink(file) || !/^deck\.[jt]sx?$/.test(basename(file))) return file;
  return ['tsx', 'jsx', 'ts', 'js'].map((ending) => join(dirname(file), `game.${ending}`)).find(existsSync) ?? file;
}

function describeBuild({ ok, files, errors, warnings, notices }: BuildReport): ExportAnswer {
  let folder = files[0] ? dirname(files[0]) : resolve('out');
  while (folder !== dirname(folder) && !files.every((file) => file.startsWith(folder + sep))) folder = dirname(folder);
  const problems = Object.entries({ error: errors, warning: warnings, notice: notices }).flatMap(([severity, all]) =>
    all.map(({ code, message, card, row }) => ({
      severity: severity as 'error',
      code,
      message,
      card: card && `${card} (${nameRow(row ?? 0)})`,
    })),
  );
  return {
    ok,
    folder: shortPath(folder),
    fileCount: files.length,
    files: files.slice(0, MOST_LISTED).map((file) => relative(folder, file)),
    problemCount: problems.length,
    problems: problems.slice(0, MOST_LISTED),
  };
}

/** The table and the exports are the command's own. Both store files, so neither runs under `--read-only`. */
export function commandRoutes({ deck, journal }: Studio): Routes {
  let table: (Command & { key: string }) | undefined;
  let isBuilding = false;
  function checkAllowed(command: string): void {
    if (journal.isReadOnly)
      throw new Refusal(
        403,
        `The preview was started with --read-only, and this stores files. Run deckle ${command} instead.`,
      );
  }
  function inShownLanguage(): string[] {
    const { lang, languages = [] } = deck.shown ?? {};
    return lang && lang !== languages[0] ? [`--lang=${lang}`] : [];
  }
  return {
    reads: { '/formats': () => BUILD_FORMATS },
    actions: {
      async '/table'() {
        checkAllowed('play');
        const args = ['play', gameOf(deck.file), ...inShownLanguage()];
        const key = args.join(' ');
        if (table?.key !== key) {
          table?.child.kill();
          const started = { ...runCommand(args, (answer) => 'host' in answer), key };
          started.child.on('close', () => {
            if (table === started) table = undefined;
          });
          table = started;
        }
        return { url: ((await table.answer) as { host: string }).host };
      },
      async '/export'({ body: { format }, response }): Promise<ExportAnswer> {
        checkAllowed('build');
        const known = BUILD_FORMATS.find((one) => one === format);
        if (!known) throw new Refusal(400, `format must be one of ${BUILD_FORMATS.join(', ')}.`);
        if (isBuilding) throw new Refusal(409, 'Another export is still running. Try again when it has ended.');
        const { child, answer } = runCommand(['build', deck.file, `--format=${known}`, ...inShownLanguage()]);
        isBuilding = true;
        // The page stops an export by hanging up.
        response.once('close', () => child.kill());
        try {
          return describeBuild((await answer) as BuildReport);
        } finally {
          isBuilding = false;
        }
      },
    },
  };
}
