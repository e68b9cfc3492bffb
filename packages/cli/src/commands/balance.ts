import { dirname, resolve } from 'node:path';
import { paintFor, shortPath, writeWhole } from '@deckle/core';
import { balanceOn } from '@deckle/game';
import { type BotFlags, runBots } from '../bots/run-bots.ts';
import { balancePage } from '../report/balance-page/page.ts';
import { formatBalance } from '../report/format-balance.ts';

export function runBalance(file: string, flags: BotFlags & { bot?: string; margin?: number }): Promise<number> {
  const { cores: _cores, out, json: _json, ...options } = flags;
  return runBots(file, flags, {
    play: (lanes, kit, watching) => balanceOn(lanes, kit, { ...options, ...watching }),
    async report(result, { game }) {
      const page = resolve(out, 'balance.html');
      await writeWhole(page, await balancePage(result, game.decks, dirname(resolve(file))));
      return `${formatBalance(result, paintFor(process.stdout))}\n\nThe whole report is in ${shortPath(page)}`;
    },
  });
}
