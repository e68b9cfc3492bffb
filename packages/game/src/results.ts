// The types of results, which rest on nothing of Node's. A page is type-checked against this in place of the index.
export type * from './balance/report.ts';
export type * from './run/figures.ts';
export type * from './stats/result.ts';
