// Rows and a template become files: the loader of deck files, the cache, print sheets and exports.

export { findArt } from './auto/find-art.ts';
export { isHeaderOf } from './auto/headers.ts';
export { isAutomatic } from './auto/is-automatic.ts';
export { isLink } from './auto/is-spreadsheet.ts';
export { templateFrom } from './auto/template-from.ts';
export { buildDeck } from './build/build-deck.ts';
export { type BuildOptions, type Progress, readBuildOptions, readLanguages } from './build/build-options.ts';
export { checkDeck } from './build/check-deck.ts';
export { draftCards } from './build/draft-card.ts';
export { checkLanguages, chooseLanguages, findLanguage } from './build/languages.ts';
export { lockFolder } from './build/lock-folder.ts';
export { checkFolders, folderOf, type Plan, type PlannedCard, planDeck, planLanguages } from './build/plan-deck.ts';
export {
  type BuildError,
  type BuildNotice,
  type BuildReport,
  type BuildWarning,
  emptyReport,
  type FitGroup,
  toBuildError,
  withoutAllowed,
  withSource,
} from './build/report.ts';
export { unlessStopped, wasGivenUp } from './build/stop-build.ts';
export { type CardInfo, useCard } from './card-context.ts';
export { type Deck, defineDeck, GAME, isDeck, isGame } from './define-deck.ts';
export type { DeckFitSize } from './draw/deck-fit.ts';
export { Drafter, type DrafterOptions, type DrawnCard } from './draw/drafter.ts';
export { listIconKeys } from './draw/icon-keys.ts';
export type { SideRecord } from './draw/side-record.ts';
export { BUILD_FORMATS, type BuildFormat } from './export/formats.ts';
export { loadDecks } from './load/load-decks.ts';
export { loadPrintLog } from './print/changed/build-prints.ts';
export { type ChangedCard, copiesToPrint, type DeckChanges, type Print } from './print/changed/changes.ts';
export type { PrintLog } from './print/changed/print-log.ts';
export type { PrintItem, PrintNotice, PrintWarning } from './print/draw-items.ts';
export type { PrintOptions } from './print/options.ts';
export { checkDeckPieces, createPrintJob } from './print/print-job.ts';
export { type PrintSheetsOptions, printSheets, type Sheets, type SheetsOutputOptions } from './print/print-sheets.ts';
