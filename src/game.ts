// `deckle/game`, which `deckle` itself never loads.
export {
  type Bot,
  defineGame,
  type Game,
  type GameDefinition,
  type GameState,
  type Move,
  type Piece,
  type Random,
  type Rules,
  type StockOptions,
  type Tune,
  type Zone,
  type ZoneOptions,
} from '@deckle/game';
