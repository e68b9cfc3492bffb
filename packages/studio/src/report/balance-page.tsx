import type { Deck } from '@deckle/deck';
import type { Balance } from '@deckle/game';
import { BalanceReport } from './balance-report.tsx';
import type { Setting } from './card-effects.tsx';
import { drawPictures } from './draw-pictures.ts';
import { PAGE_STYLE, REPORT_STYLE } from './style.ts';
import { toHtml } from './to-html.ts';

/** One file, with no script, that asks the network for nothing. */
export async function balancePage(balance: Balance, decks: readonly Deck[], baseDir: string): Promise<string> {
  // Whoever stopped the run does not want to wait for pictures.
  const isBare = balance.interrupted || balance.games === balance.unfinished;
  const pictures = await drawPictures(balance, isBare ? [] : decks, baseDir);
  const only = pictures.size < balance.cards.length ? ` Only the ${pictures.size} that stand out most have one.` : '';
  const setting: Setting = {
    aboutPictures: pictures.size ? `Point at a picture to read the card.${only}` : undefined,
    pictureOf(card) {
      const picture = pictures.get(card);
      if (!picture) return <div />;
      if ('problem' in picture)
        return (
          <div className="thumb missing" aria-hidden="true">
            ?
          </div>
        );
      return (
        // biome-ignore lint/a11y/noNoninteractiveTabindex: the focus enlarges it, as the pointer does.
        <div className="thumb" tabIndex={0}>
          <img src={picture.url} alt={card.name} />
        </div>
      );
    },
    remarkOn(card) {
      const picture = pictures.get(card);
      return picture && 'problem' in picture ? `It could not be drawn: ${picture.problem.slice(0, 200)}` : undefined;
    },
  };
  return `<!doctype html>
<html lang="en">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; img-src data:; style-src 'unsafe-inline'">
<title>The balance of ${toHtml(balance.game)}</title>
<style>${PAGE_STYLE}${REPORT_STYLE}</style>
<main>${toHtml(<BalanceReport balance={balance} setting={setting} />)}</main>
</html>
`;
}
