import { readFileSync, statSync } from 'node:fs';
import { resolve } from 'node:path';
import { shortPath } from '@deckle/core';
import { Refusal } from '../../http/refusal.ts';
import { readStoredBalance, STORED_BALANCE } from '../../report/stored-balance.ts';
import { projectFolderOf } from '../server/own-files.ts';
import { outdated } from '../server/refusals.ts';
import { type Routes, type Studio, whole } from '../server/route.ts';
import type { BalanceAnswer } from './protocol.ts';

/** The statistics, and the last balance report with its suggestions. */
export function reportRoutes({ deck, journal }: Studio): Routes {
  /** The command writes to `out` where it is run, which is here or beside the deck file. */
  function findReport() {
    const found = ['.', projectFolderOf(deck)].flatMap((folder) => {
      const file = resolve(folder, 'out', STORED_BALANCE);
      try {
        return { file, time: statSync(file).mtimeMs };
      } catch {
        return [];
      }
    });
    return found.sort((a, b) => b.time - a.time)[0];
  }
  const read = (file: string) => readStoredBalance(readFileSync(file, 'utf8'), shortPath(file));

  return {
    reads: {
      '/stats': ({ query }) => deck.processOf(whole(query, 'version')).call('stats', { deck: whole(query, 'deck') }),
      async '/balance'({ query }): Promise<BalanceAnswer> {
        const version = whole(query, 'version');
        const found = findReport();
        const stamp = `${version}-${found?.time ?? ''}`;
        if (!found || stamp === query.get('have')) return { stamp };
        const stored = read(found.file);
        const standing = await deck.processOf(version).call('compareReport', stored);
        return { stamp, report: { file: shortPath(found.file), made: stored.made, result: stored.result, standing } };
      },
    },
    edits: {
      async '/apply-suggestion'({ body }) {
        const [found, index] = [findReport(), whole(body, 'index')];
        const stored = found && read(found.file);
        const suggestion = stored?.result.suggestions[index];
        if (!stored || !suggestion || stored.made !== body.made)
          throw new Refusal(409, 'The balance report has changed meanwhile. Nothing was applied.');
        // The edit before this one may still be loading.
        while (deck.status.loading) await new Promise((loaded) => deck.once('status', loaded));
        if (deck.status.stale) throw new Refusal(409, 'The cards shown are out of date. Mend the error first.');
        if (!deck.shown) throw outdated();
        const change = await deck.shown.process.call('editForSuggestion', { stored, index });
        await journal.write(`Set ${suggestion.column} of "${suggestion.name}" to ${suggestion.to}`, change);
      },
    },
  };
}
