import type { Balance, CardEffect, Interval, Suggestion } from '@deckle/game';
import { isReached, points, span, whole, whyUnreached } from '../balance-words.ts';
import type { Picture } from './draw-pictures.ts';
import { type Html, html } from './html.ts';
import { axis, intervalPlot, type Scale, scaleFor } from './plots.ts';

export type Pictures = ReadonlyMap<CardEffect, Picture>;

const EXPERIMENTS = { grant: 'dealt', choice: 'taken', none: '' };

function pictureOf(picture: Picture | undefined, name: string): Html {
  if (!picture) return html`<div></div>`;
  return 'url' in picture
    ? html`<div class="picture" tabindex="0"><img src="${picture.url}" alt="${name}"></div>`
    : html`<div class="picture missing" aria-hidden="true">?</div>`;
}

const effectScale = (intervals: Interval[], margin: number) => scaleFor([-margin, margin, ...intervals.flat()], 0.01);
const effectAxis = (scale: Scale) => axis(scale, (tick) => points(tick, 0));

const plotted = (scale: Scale, effect: number, interval: Interval, margin: number) =>
  html`<div class="plot">${intervalPlot(scale, 0, effect, interval, margin)}</div>
    <div class="figure">${points(effect)}<small>${span(interval, points)}</small></div>`;

function cardRow(card: CardEffect, picture: Picture | undefined, scale: Scale, margin: number): Html {
  const { name, row, verdict, effect, interval, experiment, games, note } = card;
  const reached = isReached(card);
  return html`<div class="card ${verdict}">
    ${pictureOf(picture, name)}
    <div>
      <span class="name">${name}</span> ${verdict !== 'unclear' && html`<span class="verdict">${verdict}</span>`}
      <small>Row ${row}${reached && ` · ${EXPERIMENTS[experiment]} in ${whole(games)} pairs`}</small>
      ${reached && note && html`<small>${note}</small>`}
      ${picture && 'problem' in picture && html`<small>It could not be drawn: ${picture.problem.slice(0, 200)}</small>`}
    </div>
    ${reached ? plotted(scale, effect, interval, margin) : html`<div class="why">${whyUnreached(card)}</div>`}
  </div>`;
}

/** Cards with a verdict come first, so that a weak one is not at the foot of a long list. */
const rankOf = (card: CardEffect) => (isReached(card) ? Number(card.verdict === 'unclear') : 2);

/** The wide interval of a card that was seldom reached would squeeze all the others. */
function tellingIntervals(cards: CardEffect[]): Interval[] {
  const widthOf = ({ interval: [low, high] }: CardEffect) => high - low;
  const usual = cards.map(widthOf).sort((a, b) => a - b)[Math.floor(cards.length / 2)] ?? 0;
  return cards
    .filter((card) => card.verdict !== 'unclear' || widthOf(card) <= 4 * usual)
    .map(({ interval }) => interval);
}

export function cardsSection({ cards, margin }: Balance, pictures: Pictures): Html | false {
  const reached = cards.filter(isReached);
  const scale = effectScale(tellingIntervals(reached), margin);
  const decks = [...new Set(cards.map(({ deck }) => deck))];
  const lists = decks.map((deck) => {
    const own = cards.filter((card) => card.deck === deck);
    own.sort((a, b) => rankOf(a) - rankOf(b) || b.effect - a.effect);
    return html`<div>
      ${decks.length > 1 && html`<h3>Deck ${deck}</h3>`}
      ${own.some(isReached) && html`<div class="card scale"><div>${effectAxis(scale)}</div></div>`}
      ${own.map((card) => cardRow(card, pictures.get(card), scale, margin))}
    </div>`;
  });
  const used = (kind: CardEffect['experiment']) => cards.some(({ experiment }) => experiment === kind);
  return (
    cards.length > 0 &&
    html`<section id="cards">
      <h2>Cards</h2>
      <p>How many more games in 100 a seat wins because of a card, beyond the typical card of its deck.</p>
      <p class="hint">
        Each figure comes from pairs of games with the same luck.
        ${used('grant') && 'Dealt: in one of the pair, a draw is made to be this card.'}
        ${used('choice') && 'Taken: in one of the pair a seat takes the card when it first can, and in the other it never may.'}
        An effect within the shaded band, ±${+(margin * 100).toFixed(1)}, is too small for a verdict.
        ${pictures.size > 0 && 'Point at a picture to read the card.'}
        ${pictures.size > 0 && pictures.size < cards.length && `Only the ${pictures.size} that stand out most have one.`}
      </p>
      ${lists}
    </section>`
  );
}

export function suggestionsSection({ suggestions, cards, margin }: Balance, pictures: Pictures): Html | false {
  const scale = effectScale(
    suggestions.flatMap((one) => [one.beforeInterval, one.afterInterval]),
    margin,
  );
  const block = ({ deck, name, row, column, from, to, before, after, beforeInterval, afterInterval }: Suggestion) => {
    const card = cards.find((one) => one.deck === deck && one.row === row && one.name === name);
    return html`<div class="suggestion">
      ${pictureOf(card && pictures.get(card), name)}
      <div>
        <span class="name">${name}</span><small>Deck ${deck}, row ${row}</small>
        <p class="change"><bdi>${column}</bdi> ${from} → <b>${to}</b></p>
      </div>
      <div>
        <div class="seat ${card?.verdict}"><div>Before</div>${plotted(scale, before, beforeInterval, margin)}</div>
        <div class="seat after"><div>After</div>${plotted(scale, after, afterInterval, margin)}</div>
        <div class="seat scale"><div>${effectAxis(scale)}</div></div>
      </div>
    </div>`;
  };
  if (!suggestions.length && cards.every(({ verdict }) => verdict === 'unclear')) return false;
  return html`<section id="suggestions">
    <h2>Suggestions</h2>
    ${
      suggestions.length
        ? html`<p>Each change was confirmed on games that played no part in choosing it. Nothing is written to your spreadsheet.</p>
          <p class="hint">The figures are the card's effect, in wins of 100 games. Changes affect each other, so run this again after making them.</p>`
        : html`<p>None. Only the columns in the game's <code>tune</code> are tried, and a change is suggested only if it is shown to help.</p>`
    }
    ${suggestions.map(block)}
  </section>`;
}
