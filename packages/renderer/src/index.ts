export { writeWhole } from './encode/write-file.ts';
export { DeckleError, messageOf, show, type Warning } from './errors.ts';
export { type Limits, limitError, resolveLimits } from './limits.ts';
export { didYouMean, nearNames } from './suggest.ts';
