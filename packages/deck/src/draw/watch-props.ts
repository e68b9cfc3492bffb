import { didYouMean, show } from '@deckle/core';
import type { Finding } from '@deckle/renderer';
import type { Plan, PlannedCard } from '../build/plan-deck.ts';

/** What React, JSON, promises and test tools look for on any object. */
const NOT_A_COLUMN = /^(?:children|ref|key|then|toJSON|nodeType|asymmetricMatch|[_$@].*)$/;

/** A row as props, and a notice for each prop that the template then reads though no row has it. */
export function watchProps(
  { deck, label, keys }: Plan,
  { values }: PlannedCard,
): { props: object; notices(): Finding[] } {
  const missing = new Set<string>();
  // Only the prototype is a proxy, since the props themselves may be cloned.
  const prototype = new Proxy(Object.prototype, {
    get(plain, name, props) {
      if (typeof name === 'string' && !(name in plain) && !keys.has(name) && !NOT_A_COLUMN.test(name))
        missing.add(name);
      return Reflect.get(plain, name, props);
    },
  });
  const notices = () =>
    Array.from(missing, (name): Finding => {
      const mend = didYouMean(name, keys) || ` It has ${[...keys].join(', ')}.`;
      const message = `The template reads the prop ${show(name)}, but ${label} has no such column, so it is undefined.${mend}`;
      return { code: 'unused-column', message, path: '' };
    });
  return { props: deck.schema ? { ...values } : Object.setPrototypeOf({ ...values }, prototype), notices };
}
