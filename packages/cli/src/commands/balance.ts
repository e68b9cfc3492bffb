import { dirname, resolve } from 'node:path';
import { messageOf, paintFor, printable, shortPath, writeWhole } from '@deckle/core';
import { balanceOn } from '@deckle/game';
import { balancePage, STORED_BALANCE, storedBalanceOf } from '@deckle/studio';
import { type BotFlags, runBots } from '../bots/run-bots.ts';
import { formatBalance } from '../report/format-balance.ts';

export async function runBalance(file: string, flags: BotFlags & { bot?: string; margin?: number }): Promise<number> {
  const { cores: _cores, out, json: _json, ...options } = flags;
  let isPageLost = false;
  const code = await runBots(file, flags, {
    play: (lanes, kit, watching) => balanceOn(lanes, kit, { ...options, ...watching }),
    async report(result, { game, plans }) {
      const page = resolve(out, 'balance.html');
      const markup = await balancePage(result, game.decks, dirname(resolve(file)));
      const stored = `${JSON.stringify(storedBalanceOf(result, plans))}\n`;
      // Minutes of play must not be lost for want of a folder.
      const where = await Promise.all([
        writeWhole(page, markup),
        writeWhole(resolve(out, STORED_BALANCE), stored),
      ]).then(
        () => `\n\nThe whole report is in ${shortPath(page)}`,
        (error) => {
          console.error(printable(`error: ${messageOf(error)}`));
          isPageLost = true;
          return '';
        },
      );
      return formatBalance(result, paintFor(process.stdout)) + where;
    },
  });
  return code || Number(isPageLost);
}
