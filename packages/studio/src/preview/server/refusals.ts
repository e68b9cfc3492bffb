import { Refusal } from '../../http/refusal.ts';

export const outdated = (): Refusal => new Refusal(409, 'The deck changed, or stopped, meanwhile. Try again.');

export const readOnly = (): Refusal =>
  new Refusal(403, 'The preview was started with --read-only. Start it without that to edit.');
