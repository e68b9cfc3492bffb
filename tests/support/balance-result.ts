import { defineDeck, Rectangle } from 'deckle';
import { createElement } from 'react';

export const ODD_NAME = '<img src=x onerror="alert(1)"> & \x1b[2J</div>';

const card = (name, row, effect, verdict) => ({
  deck: 'deck',
  name,
  row,
  effect,
  interval: [effect - 0.02, effect + 0.02],
  verdict,
  experiment: 'grant',
  games: 1500,
});
const seat = (share, verdict) => ({
  bot: 'mcts',
  wins: 0,
  ties: 0,
  losses: 0,
  share,
  interval: [share - 0.02, share + 0.02],
  meanScore: 0,
  scoreInterval: [0, 0],
  advantage: share - 0.5,
  verdict,
});

/** A made-up result with one of each thing that a report must tell. */
export const balance = {
  game: 'A </title> game',
  bot: 'mcts',
  iterations: 200,
  seed: 1,
  games: 2000,
  unfinished: 0,
  interrupted: false,
  margin: 0.01,
  meanMoves: 21,
  movesInterval: [20.8, 21.2],
  seats: [seat(0.6, 'strong'), seat(0.4, 'weak')],
  length: {
    shortest: 10,
    median: 21,
    longest: 39,
    bars: [
      { from: 10, to: 19, games: 800 },
      { from: 20, to: 29, games: 1100 },
      { from: 30, to: 39, games: 100 },
    ],
  },
  ties: { share: 0.05, interval: [0.04, 0.06] },
  leader: { move: 10, games: 300, share: 0.95, interval: [0.92, 0.97], runaway: true },
  cards: [
    card('Plain', 1, 0.004, 'unclear'),
    card('Broken', 2, -0.08, 'weak'),
    card(ODD_NAME, 3, 0.15, 'strong'),
    {
      ...card('Hidden', 4, 0, 'unclear'),
      interval: [-1, 1],
      experiment: 'none',
      games: 0,
      note: 'No seat ever drew it.',
    },
  ],
  suggestions: [
    {
      deck: 'deck',
      name: ODD_NAME,
      row: 3,
      column: 'power',
      from: 9,
      to: 5,
      before: 0.14,
      after: 0.01,
      beforeInterval: [0.12, 0.16],
      afterInterval: [-0.01, 0.03],
    },
  ],
};

export const deck = defineDeck({
  data: balance.cards.map(({ name }) => ({ name })),
  front: ({ name }) => createElement(Rectangle, { width: 250, height: 350, fill: name === 'Broken' ? 'gren' : 'teal' }),
});
