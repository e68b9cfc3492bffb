// What runs in a browser, the server behind it, and the reports that it shares with the command.
export { runPreview, runTable } from './on-use.ts';
export { balancePage } from './report/balance-page.tsx';
export * from './report/balance-words.ts';
export { listSome, short } from './report/figures.ts';
export * from './report/stats-words.ts';
export { STORED_BALANCE, storedBalanceOf } from './report/stored-balance.ts';
export type { TableOptions } from './table/run-table.ts';
