import { Card, defineDeck, Icon, TextUniform, z } from 'deckle';
import { defineGame } from 'deckle/game';

const wares = defineDeck({
  name: 'wares',
  data: 'wares.csv',
  schema: z.object({ name: z.string(), cost: z.number(), points: z.number(), icon: z.string() }),
  front: ({ name, cost, points, icon }) => (
    <Card size="mini" fill="#f6ecd4" color="#4a2c12" gap="2mm" halign="center" valign="middle">
      <Icon name={`game-icons:${icon}`} size="26mm" />
      <TextUniform font={{ size: '14pt', weight: 'bold' }}>{name}</TextUniform>
      <TextUniform halign="center">{`Cost: ${cost}\nPoints: ${points}`}</TextUniform>
    </Card>
  ),
  back: <Card size="mini" fill="#4a2c12" />,
});

/** Each turn, take a coin or buy a ware from the stall. After eight rounds, the most points win. */
export default defineGame({
  name: 'Market Day',
  players: 2,
  decks: [wares],
  zones: { cart: { seen: 'nobody' }, stall: {}, basket: { perSeat: true } },
  setup(game) {
    game.zone('cart').add(game.pieces(wares));
    game.zone('cart').shuffle();
    game.zone('cart').deal(game.zone('stall'), 3);
    return { turns: 0, coins: game.seats.map(() => 4) };
  },
  rules: {
    turn: (game) => game.state.turns % 2,
    moves(game, seat) {
      const coins = game.state.coins[seat] ?? 0;
      const affordable = game.zone('stall').pieces.filter(({ row }) => row.cost <= coins);
      return [...affordable.map(({ id }) => ({ type: 'buy', piece: id })), { type: 'take a coin' }];
    },
    play(game, move, seat) {
      const ware = 'piece' in move ? game.piece(move.piece) : undefined;
      game.state.coins[seat] = (game.state.coins[seat] ?? 0) + (ware ? -ware.row.cost : 1);
      game.state.turns++;
      if (!ware) return;
      game.zone('basket', seat).add(ware);
      game.zone('cart').deal(game.zone('stall'));
    },
    scores(game) {
      if (game.state.turns < 16) return undefined;
      return game.seats.map((seat) => game.zone('basket', seat).pieces.reduce((sum, { row }) => sum + row.points, 0));
    },
    status: ({ state }) => state.coins.map((coins, seat) => `Seat ${seat + 1} has ${coins} coins`),
  },
  tune: { wares: { cost: [1, 6] } },
});
