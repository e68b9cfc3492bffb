// These components use no hooks, so that to-html.ts can write them too.
import type { BalanceFigures } from '@deckle/game';
import type { ReactNode } from 'react';
import { seatName } from '../seat-name.ts';
import {
  blindSpot,
  botCaveat,
  cautions,
  describeLeader,
  describeLength,
  describeRun,
  describeTies,
  SEAT_VERDICTS,
  summariseCards,
} from './balance-words.ts';
import { CardEffects, type ReportProps, Suggestions } from './card-effects.tsx';
import { percent } from './figures.ts';
import { Axis, Estimate, LengthPlot, scaleFor } from './plots.tsx';

function Findings({ balance }: { balance: BalanceFigures }) {
  const { seats } = balance;
  const uneven = seats.flatMap(({ verdict, share }, seat) =>
    verdict === 'unclear' ? [] : `${seatName(seat)} is ${SEAT_VERDICTS[verdict]}, with ${percent(share)} of the wins.`,
  );
  return (
    <section id="findings">
      <h2>What was found</h2>
      <dl>
        <dt>Cards</dt>
        <dd>{summariseCards(balance, ({ name }) => name)}</dd>
        {seats.length > 1 && (
          <>
            <dt>Seats</dt>
            <dd>{uneven.join(' ') || 'No seat is clearly favoured.'}</dd>
            <dt>Ties</dt>
            <dd>{describeTies(balance)}</dd>
            <dt>Leaders</dt>
            <dd>{describeLeader(balance)}</dd>
          </>
        )}
      </dl>
    </section>
  );
}

function Limits({ balance }: { balance: BalanceFigures }) {
  const unseen = blindSpot(balance);
  return (
    <section id="limits">
      <h2>What this can and cannot show</h2>
      <ul>
        <li>
          <b>It shows how one bot fares, not people.</b> {botCaveat(balance)} It says nothing of fun, or of other
          numbers of players.
        </li>
        <li>
          <b>Every figure is an estimate.</b> Lines and brackets are 95% intervals, so about one in twenty misses the
          truth. Verdicts are stricter: they allow for testing many cards and seats at once.
        </li>
        <li>
          <b>A card without a verdict is not proven fair.</b>
          {unseen !== undefined &&
            ` A typical one may still be worth ${(unseen * 100).toFixed(1)} wins in 100 more or less than others.`}{' '}
          Four times the games halve an interval.
        </li>
        {balance.cards.length > 0 && (
          <li>
            <b>Cards are tested one at a time.</b> Two that are strong only together may go unseen.
          </li>
        )}
      </ul>
    </section>
  );
}

function Seats({ balance: { seats } }: { balance: BalanceFigures }) {
  const fair = 1 / seats.length;
  const scale = scaleFor(
    [Math.max(0, fair - 0.05), Math.min(1, fair + 0.05), ...seats.flatMap(({ interval }) => interval)],
    0.05,
  );
  return (
    <section id="seats">
      <h2>Seats</h2>
      <p>Each seat's share of the wins, with ties split. The upright line is a fair share, {percent(fair)}.</p>
      {seats.map(({ share, interval, verdict }, seat) => (
        <div key={seat} className={`seat ${verdict}`}>
          <div>
            {seatName(seat)}
            <small className="verdict">{SEAT_VERDICTS[verdict]}</small>
          </div>
          <Estimate scale={scale} fair={fair} value={share} interval={interval} write={percent} />
        </div>
      ))}
      <div className="seat scale">
        <div>
          <Axis scale={scale} write={(tick) => `${Math.round(tick * 100)}%`} />
        </div>
      </div>
    </section>
  );
}

/** `children` follow the heading. */
export const BalanceReport = ({ balance, setting, children }: ReportProps & { children?: ReactNode }) => (
  <article className="report">
    <hgroup>
      <h1>
        The balance of <bdi>{balance.game}</bdi>
      </h1>
      <p>{describeRun(balance)}.</p>
    </hgroup>
    {children}
    {cautions(balance).map((caution) => (
      <p key={caution} className="caution">
        {caution}
      </p>
    ))}
    {balance.games === balance.unfinished ? (
      <section>
        <p>No game ended, so there is nothing to report.</p>
      </section>
    ) : (
      <>
        <Findings balance={balance} />
        <Suggestions balance={balance} setting={setting} />
        <Limits balance={balance} />
        <div className="abreast">
          <Seats balance={balance} />
          <section id="length">
            <h2>Length</h2>
            <p>{describeLength(balance)}</p>
            {balance.length.shortest < balance.length.longest && <LengthPlot balance={balance} />}
          </section>
        </div>
        <CardEffects balance={balance} setting={setting} />
      </>
    )}
  </article>
);
