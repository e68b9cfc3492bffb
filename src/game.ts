// `deckle/game`, which `deckle` itself never loads.
export {
  defineGame,
  type Game,
  type GameDefinition,
  type GameState,
  type Piece,
  type Random,
  type StockOptions,
  type Zone,
  type ZoneOptions,
} from '@deckle/game';
