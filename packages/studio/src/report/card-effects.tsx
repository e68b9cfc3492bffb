import type { BalanceFigures, CardEffect, Interval, Suggestion } from '@deckle/game';
import type { ReactNode } from 'react';
import { isReached, whyUnreached } from './balance-words.ts';
import { points, whole } from './figures.ts';
import { Axis, Estimate, type Scale, scaleFor } from './plots.tsx';

/** What differs between the stored page and the studio. */
export interface Setting {
  /** Fills the first column of a card's row. */
  pictureOf(card: CardEffect): ReactNode;
  /** Stands under a card's name. */
  remarkOn(card: CardEffect): string | undefined;
  aboutPictures?: string;
  /** Stands under a suggestion. Without it, the report says that it changes nothing. */
  actionFor?(suggestion: Suggestion, index: number): ReactNode;
}

export interface ReportProps {
  balance: BalanceFigures;
  setting: Setting;
}

const EXPERIMENTS = { grant: 'dealt', choice: 'taken', none: '' };

const effectScale = (intervals: Interval[], margin: number) => scaleFor([-margin, margin, ...intervals.flat()], 0.01);

const EffectAxis = ({ scale, row }: { scale: Scale; row: string }) => (
  <div className={`${row} scale`}>
    <div>
      <Axis scale={scale} write={(tick) => points(tick, 0)} />
    </div>
  </div>
);

function CardRow({ card, scale, balance, setting }: ReportProps & { card: CardEffect; scale: Scale }) {
  const { name, row, verdict, effect, interval, experiment, games, note } = card;
  const [reached, remark] = [isReached(card), setting.remarkOn(card)];
  return (
    <div className={`effect ${verdict}`}>
      {setting.pictureOf(card)}
      <div>
        <span className="name">{name}</span> {verdict !== 'unclear' && <span className="verdict">{verdict}</span>}
        <small>
          Row {row}
          {reached && ` · ${EXPERIMENTS[experiment]} in ${whole(games)} pairs`}
        </small>
        {reached && note && <small>{note}</small>}
        {remark && <small>{remark}</small>}
      </div>
      {reached ? (
        <Estimate scale={scale} value={effect} interval={interval} margin={balance.margin} write={points} />
      ) : (
        <div className="why">{whyUnreached(card)}</div>
      )}
    </div>
  );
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

export function CardEffects({ balance, setting }: ReportProps) {
  const { cards, margin } = balance;
  if (!cards.length) return null;
  const scale = effectScale(tellingIntervals(cards.filter(isReached)), margin);
  const decks = [...new Set(cards.map(({ deck }) => deck))];
  const used = (kind: CardEffect['experiment']) => cards.some(({ experiment }) => experiment === kind);
  return (
    <section id="effects">
      <h2>Cards</h2>
      <p>How many more games in 100 a seat wins because of a card, beyond the typical card of its deck.</p>
      <p className="aside">
        {[
          'Each figure comes from pairs of games with the same luck.',
          used('grant') && 'Dealt: in one of the pair, a draw is made to be this card.',
          used('choice') &&
            'Taken: in one of the pair a seat takes the card when it first can, and in the other it never may.',
          `An effect within the shaded band, ±${+(margin * 100).toFixed(1)}, is too small for a verdict.`,
          setting.aboutPictures,
        ]
          .filter(Boolean)
          .join(' ')}
      </p>
      {decks.map((deck) => {
        const own = cards.filter((card) => card.deck === deck);
        own.sort((a, b) => rankOf(a) - rankOf(b) || b.effect - a.effect);
        return (
          <div key={deck}>
            {decks.length > 1 && <h3>Deck {deck}</h3>}
            {own.some(isReached) && <EffectAxis scale={scale} row="effect" />}
            {own.map((card, place) => (
              <CardRow key={place} card={card} scale={scale} balance={balance} setting={setting} />
            ))}
          </div>
        );
      })}
    </section>
  );
}

export function Suggestions({ balance: { suggestions, cards, margin }, setting }: ReportProps) {
  if (!suggestions.length && cards.every(({ verdict }) => verdict === 'unclear')) return null;
  const scale = effectScale(
    suggestions.flatMap((one) => [one.beforeInterval, one.afterInterval]),
    margin,
  );
  const plot = { scale, margin, write: points };
  function block(suggestion: Suggestion, index: number) {
    const { deck, name, row, column, from, to, before, after, beforeInterval, afterInterval } = suggestion;
    const card = cards.find((one) => one.deck === deck && one.row === row && one.name === name);
    return (
      <div key={index} className="suggestion">
        {card ? setting.pictureOf(card) : <div />}
        <div>
          <span className="name">{name}</span>
          <small>
            Deck {deck}, row {row}
          </small>
          <p className="change">
            <bdi>{column}</bdi> {from} → <b>{to}</b>
          </p>
          {setting.actionFor?.(suggestion, index)}
        </div>
        <div>
          <div className={`seat ${card?.verdict ?? ''}`}>
            <div>Before</div>
            <Estimate {...plot} value={before} interval={beforeInterval} />
          </div>
          <div className="seat after">
            <div>After</div>
            <Estimate {...plot} value={after} interval={afterInterval} />
          </div>
          <EffectAxis scale={scale} row="seat" />
        </div>
      </div>
    );
  }
  return (
    <section id="suggestions">
      <h2>Suggestions</h2>
      {suggestions.length ? (
        <>
          <p>
            Each change was confirmed on games that played no part in choosing it.
            {!setting.actionFor && ' Nothing is written to your spreadsheet.'}
          </p>
          <p className="aside">
            The figures are the card's effect, in wins of 100 games. Changes affect each other, so run balance again
            after making them.
          </p>
        </>
      ) : (
        <p>
          None. Only the columns in the game's <code>tune</code> are tried, and a change is suggested only if it is
          shown to help.
        </p>
      )}
      {suggestions.map(block)}
    </section>
  );
}
