// Rows and a template become files: the loader of deck files, the cache, print sheets and exports.

export { isLink } from './auto/is-spreadsheet.ts';
export { templateFrom } from './auto/template-from.ts';
export { buildDeck } from './build/build-deck.ts';
export { type BuildOptions, type Progress, readBuildOptions } from './build/build-options.ts';
export { checkDeck } from './build/check-deck.ts';
export { lockFolder } from './build/lock-folder.ts';
export { checkFolders, type Plan, type PlannedCard, planDeck } from './build/plan-deck.ts';
export {
  type BuildError,
  type BuildNotice,
  type BuildReport,
  type BuildWarning,
  emptyReport,
  toBuildError,
  withoutAllowed,
  withSource,
} from './build/report.ts';
export { unlessStopped } from './build/stop-build.ts';
export { type Deck, defineDeck, GAME, isDeck, listDecks } from './define-deck.ts';
export { Drafter, type DrafterOptions, type DrawnCard, type Side } from './draw/drafter.ts';
export type { SideRecord } from './draw/side-record.ts';
export { BUILD_FORMATS, type BuildFormat } from './export/formats.ts';
export { loadDecks } from './load/load-decks.ts';
export type { PrintItem, PrintNotice, PrintWarning } from './print/draw-items.ts';
export type { PrintOptions } from './print/options.ts';
export { checkDeckPieces, createPrintJob } from './print/print-job.ts';
export { type PrintSheetsOptions, printSheets, type Sheets, type SheetsOutputOptions } from './print/print-sheets.ts';
