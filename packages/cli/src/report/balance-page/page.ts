import type { Deck } from '@deckle/deck';
import type { Balance } from '@deckle/game';
import {
  blindSpot,
  botCaveat,
  cautions,
  describeLeader,
  describeLength,
  describeRun,
  describeTies,
  percent,
  SEAT_VERDICTS,
  seatName,
  span,
  summariseCards,
} from '../balance-words.ts';
import { cardsSection, suggestionsSection } from './cards.ts';
import { drawPictures } from './draw-pictures.ts';
import { type Html, html } from './html.ts';
import { axis, intervalPlot, lengthPlot, scaleFor } from './plots.ts';
import { STYLE } from './style.ts';

function findings(balance: Balance): Html {
  const { seats } = balance;
  const uneven = seats.flatMap(({ verdict, share }, seat) =>
    verdict === 'unclear' ? [] : `${seatName(seat)} is ${SEAT_VERDICTS[verdict]}, with ${percent(share)} of the wins.`,
  );
  return html`<section id="findings">
    <h2>What was found</h2>
    <dl>
      <dt>Cards</dt><dd>${summariseCards(balance, ({ name }) => name)}</dd>
      ${
        seats.length > 1 &&
        html`<dt>Seats</dt><dd>${uneven.join(' ') || 'No seat is clearly favoured.'}</dd>
          <dt>Ties</dt><dd>${describeTies(balance)}</dd>
          <dt>Leaders</dt><dd>${describeLeader(balance)}</dd>`
      }
    </dl>
  </section>`;
}

function limits(balance: Balance): Html {
  const unseen = blindSpot(balance);
  return html`<section id="limits">
    <h2>What this can and cannot show</h2>
    <ul>
      <li><b>It shows how one bot fares, not people.</b> ${botCaveat(balance)} It says nothing of fun, or of other numbers of players.</li>
      <li><b>Every figure is an estimate.</b> Lines and brackets are 95% intervals, so about one in twenty misses the truth. Verdicts are stricter: they allow for testing many cards and seats at once.</li>
      <li><b>A card without a verdict is not proven fair.</b>
        ${unseen !== undefined && `A typical one may still be worth ${(unseen * 100).toFixed(1)} wins in 100 more or less than others.`}
        Four times the games halve an interval.</li>
      ${balance.cards.length > 0 && html`<li><b>Cards are tested one at a time.</b> Two that are strong only together may go unseen.</li>`}
    </ul>
  </section>`;
}

function seatsSection({ seats }: Balance): Html {
  const fair = 1 / seats.length;
  const scale = scaleFor(
    [Math.max(0, fair - 0.05), Math.min(1, fair + 0.05), ...seats.flatMap(({ interval }) => interval)],
    0.05,
  );
  const rows = seats.map(
    ({ share, interval, verdict }, seat) => html`<div class="seat ${verdict}">
      <div>${seatName(seat)}<small class="verdict">${SEAT_VERDICTS[verdict]}</small></div>
      <div class="plot">${intervalPlot(scale, fair, share, interval)}</div>
      <div class="figure">${percent(share)}<small>${span(interval, percent)}</small></div>
    </div>`,
  );
  return html`<section id="seats">
    <h2>Seats</h2>
    <p>Each seat's share of the wins, with ties split. The upright line is a fair share, ${percent(fair)}.</p>
    ${rows}
    <div class="seat scale"><div>${axis(scale, (tick) => `${Math.round(tick * 100)}%`)}</div></div>
  </section>`;
}

const lengthSection = (balance: Balance) => html`<section id="length">
  <h2>Length</h2>
  <p>${describeLength(balance)}</p>
  ${balance.length.shortest < balance.length.longest && lengthPlot(balance)}
</section>`;

async function results(balance: Balance, decks: readonly Deck[], baseDir: string): Promise<Html> {
  if (balance.games === balance.unfinished)
    return html`<section><p>No game ended, so there is nothing to report.</p></section>`;
  // Whoever stopped the run does not want to wait for pictures.
  const pictures = await drawPictures(balance, balance.interrupted ? [] : decks, baseDir);
  return html`${findings(balance)}${limits(balance)}${suggestionsSection(balance, pictures)}
    <div class="pair">${seatsSection(balance)}${lengthSection(balance)}</div>
    ${cardsSection(balance, pictures)}`;
}

/** One file, with no script, that asks the network for nothing. */
export async function balancePage(balance: Balance, decks: readonly Deck[], baseDir: string): Promise<string> {
  return html`<!doctype html>
    <html lang="en">
    <meta charset="utf-8">
    <meta name="viewport" content="width=device-width, initial-scale=1">
    <meta http-equiv="Content-Security-Policy" content="default-src 'none'; img-src data:; style-src 'unsafe-inline'">
    <title>The balance of ${balance.game}</title>
    ${STYLE}
    <header>
      <h1>The balance of <bdi>${balance.game}</bdi></h1>
      <p>${describeRun(balance)}.</p>
      ${cautions(balance).map((caution) => html`<p class="caution">${caution}</p>`)}
    </header>
    <main>${await results(balance, decks, baseDir)}</main>
    </html>
  `.markup;
}
