// What runs in a browser, the server behind it, and the reports that it shares with the command.
export { runPreview, runTable } from './on-use.ts';
export { balancePage } from './report/balance-page.tsx';
export {
  blindSpot,
  botCaveat,
  cautions,
  describeLeader,
  describeLength,
  describeRun,
  describeTies,
  isReached,
  SEAT_VERDICTS,
} from './report/balance-words.ts';
export { listSome, percent, points, short, span } from './report/figures.ts';
export { COST_WORDS, describeDuplicate, describeFit, describeOutlier, nameFit } from './report/stats-words.ts';
export { STORED_BALANCE, storedBalanceOf } from './report/stored-balance.ts';
export { seatName } from './seat-name.ts';
