import { Card, defineDeck } from 'deckle';
import { defineGame } from 'deckle/game';

export const deckOf = (data, name = 'cards') => defineDeck({ name, data, front: () => <Card /> });
/** Cards named c0, c1 and so on. */
export const powers = (list) => deckOf(list.map((power, at) => ({ name: `c${at}`, power })));
const total = (zone) => zone.pieces.reduce((sum, { row }) => sum + row.power, 0);

const LINES = ['012', '345', '678', '036', '147', '258', '048', '246'].map((line) => [...line].map(Number));

/** `board` is where it starts: x moves first. */
export const ticTacToe = (board = '.........') =>
  defineGame({
    name: 'Tic-tac-toe',
    players: 2,
    setup: () => ({ cells: [...board].map((mark) => 'xo'.indexOf(mark)), made: board.replaceAll('.', '').length }),
    rules: {
      turn: ({ state }) => state.made % 2,
      moves: ({ state }) => state.cells.flatMap((mark, cell) => (mark < 0 ? { type: 'mark', cell } : [])),
      play({ state }, { cell }, seat) {
        state.cells[cell] = seat;
        state.made++;
      },
      scores({ state: { cells, made } }) {
        const line = LINES.find(([a, b, c]) => cells[a] >= 0 && cells[a] === cells[b] && cells[a] === cells[c]);
        return line ? [1 - cells[line[0]], cells[line[0]]] : made === 9 ? [0, 0] : undefined;
      },
    },
  });

export const pig = defineGame({
  name: 'Pig',
  players: 2,
  setup: () => ({ banked: [0, 0], held: 0, seat: 0 }),
  rules: {
    turn: ({ state }) => state.seat,
    moves: () => [{ type: 'roll' }, { type: 'hold' }],
    play({ state, random }, { type }, seat) {
      const roll = type === 'roll' && random.die(6);
      if (roll > 1) state.held += roll;
      else {
        if (!roll) state.banked[seat] += state.held;
        Object.assign(state, { held: 0, seat: 1 - seat });
      }
    },
    scores: ({ state }) => (Math.max(...state.banked) >= 100 ? state.banked : undefined),
  },
  bots: {
    twenty: ({ state }, _, seat) => ({
      type: state.held >= 20 || state.banked[seat] + state.held >= 100 ? 'hold' : 'roll',
    }),
  },
});

/** Each seat plays the three cards that it is dealt, and adds a roll of a die. */
export const highCard = (cards, changes = {}) =>
  defineGame({
    name: 'High Card',
    players: [2, 4],
    decks: [cards],
    zones: { draw: { seen: 'nobody' }, hand: { seen: 'owner' }, played: { perSeat: true } },
    setup(game) {
      game.zone('draw').add(game.pieces('cards'));
      game.zone('draw').shuffle();
      for (const seat of game.seats) game.zone('draw').deal(game.zone('hand', seat), 3);
      return { plays: 0, luck: game.seats.map(() => game.random.die(6)) };
    },
    rules: {
      turn: (game) => game.state.plays % game.seats.length,
      moves: (game, seat) => game.zone('hand', seat).pieces.map(({ id }) => ({ type: 'play', piece: id })),
      play(game, move, seat) {
        game.zone('played', seat).add(game.piece(move.piece));
        game.state.plays++;
      },
      scores: (game) =>
        game.state.plays < 3 * game.seats.length
          ? undefined
          : game.seats.map((seat) => total(game.zone('played', seat)) + game.state.luck[seat]),
    },
    ...changes,
  });

/** Seats roll for points, and take cards from a row that is filled from a pile. `mayTake` limits who takes what. */
export const market = (cards, mayTake = () => true) =>
  defineGame({
    name: 'Market',
    players: 2,
    decks: [cards],
    zones: { draw: { seen: 'nobody' }, row: {}, own: { perSeat: true } },
    setup(game) {
      game.zone('draw').add(game.pieces('cards'));
      game.zone('draw').shuffle();
      game.zone('draw').deal(game.zone('row'), 4);
      return { plays: 0, points: [0, 0] };
    },
    rules: {
      turn: ({ state }) => state.plays % 2,
      moves: (game, seat) =>
        game
          .zone('row')
          .pieces.filter((piece) => mayTake(piece, game.state.points[seat] - game.state.points[1 - seat]))
          .map(({ id }) => ({ type: 'take', piece: id })),
      play(game, move, seat) {
        game.zone('own', seat).add(game.piece(move.piece));
        game.zone('draw').deal(game.zone('row'));
        game.state.points[seat] += game.piece(move.piece).row.power + game.random.die(6);
        game.state.plays++;
      },
      scores: ({ state }) => (state.plays < 8 ? undefined : state.points),
    },
    tune: { cards: { power: [0, 12] } },
  });

/** One seat guesses, and wins if `isRight` says so. */
export const guessing = ({ guesses, isRight, ...rest }) =>
  defineGame({
    name: 'Guess',
    players: 2,
    ...rest,
    setup(game) {
      rest.setup?.(game);
      return { winner: null };
    },
    rules: {
      turn: () => 0,
      moves: (game) => guesses(game).map((guess) => ({ type: 'guess', ...guess })),
      play(game, move) {
        game.state.winner = isRight(game, move) ? 0 : 1;
      },
      scores: ({ state: { winner } }) => (winner === null ? undefined : [1 - winner, winner]),
    },
  });
