/** Why a request is not answered, with its HTTP status. */
export class Refusal extends Error {
  readonly status: number;

  constructor(status: number, message: string) {
    super(message);
    this.status = status;
  }
}

export const outdated = (): Refusal => new Refusal(409, 'The deck changed, or stopped, meanwhile. Try again.');

export const readOnly = (): Refusal =>
  new Refusal(403, 'The preview was started with --read-only. Start it without that to edit.');
