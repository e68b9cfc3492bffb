export const TOKEN_NAMES = ['salt', 'oil', 'pearl'] as const;

/** A purse, a cost or a catch. */
export type Tokens = Readonly<Record<(typeof TOKEN_NAMES)[number], number>>;

export const NOTHING: Tokens = { salt: 0, oil: 0, pearl: 0 };
export const ONE_SALT: Tokens = { salt: 1, oil: 0, pearl: 0 };

/** So many tokens of any kind stand for one in a cost. */
const RATE = 3;

/** Reads symbols such as `{salt}{salt}{oil}`. */
export function readTokens(symbols: string): Tokens {
  const count = (name: string) => symbols.split(`{${name}}`).length - 1;
  return { salt: count('salt'), oil: count('oil'), pearl: count('pearl') };
}

export const total = ({ salt, oil, pearl }: Tokens) => salt + oil + pearl;

export const plus = (a: Tokens, b: Tokens): Tokens => ({
  salt: a.salt + b.salt,
  oil: a.oil + b.oil,
  pearl: a.pearl + b.pearl,
});

/** No count goes below 0. */
export const minus = (a: Tokens, b: Tokens): Tokens => ({
  salt: Math.max(0, a.salt - b.salt),
  oil: Math.max(0, a.oil - b.oil),
  pearl: Math.max(0, a.pearl - b.pearl),
});

export const covers = (purse: Tokens, cost: Tokens) =>
  purse.salt >= cost.salt && purse.oil >= cost.oil && purse.pearl >= cost.pearl;

/** How many other tokens must stand for those of a cost that a purse lacks. */
export const standIns = (purse: Tokens, cost: Tokens) => RATE * total(minus(cost, purse));

export const affords = (purse: Tokens, cost: Tokens) => total(minus(purse, cost)) >= standIns(purse, cost);

/** Every way to pay a cost: with its own tokens as far as they go, and with any others for the rest. */
export function payments(purse: Tokens, cost: Tokens): Tokens[] {
  const [spare, owed] = [minus(purse, cost), standIns(purse, cost)];
  const own = minus(purse, spare);
  const ways: Tokens[] = [];
  for (let pearl = 0; pearl <= Math.min(spare.pearl, owed); pearl++)
    for (let oil = 0; oil <= Math.min(spare.oil, owed - pearl); oil++) {
      const salt = owed - pearl - oil;
      if (salt <= spare.salt) ways.push(plus(own, { salt, oil, pearl }));
    }
  return ways;
}
