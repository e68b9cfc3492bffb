import { DeckleError, didYouMean, show } from '@deckle/core';
import { headerKey } from './header-keys.ts';
import type { Reading } from './options.ts';

export interface Tab {
  name: string;
  hidden?: boolean;
}

/** A number counts the tabs that the author sees, or else is a name; a hidden tab is read only by its name. */
export function chooseTab<Found extends Tab>(tabs: Found[], { sheet = 1, label }: Reading): Found {
  const names = tabs.map((tab) => tab.name);
  let found: Found | undefined;
  if (typeof sheet === 'number')
    found = tabs.filter((tab) => !tab.hidden)[sheet - 1] ?? tabs.find((tab) => tab.name.trim() === String(sheet));
  else {
    const alike = tabs.filter((tab) => headerKey(tab.name) === headerKey(sheet));
    found = alike.length === 1 ? alike[0] : alike.find((tab) => tab.name === sheet);
  }
  if (found) return found;
  const hint = typeof sheet === 'string' ? didYouMean(sheet, names) : '';
  const list = tabs.map((tab) => show(tab.name) + (tab.hidden ? ' (hidden)' : '')).join(', ');
  throw new DeckleError('data', `${label} has no tab ${show(sheet)}.${hint}${list && ` Its tabs are ${list}.`}`);
}

export function withinTab(reading: Reading, { name }: Tab): Reading {
  return { ...reading, label: `${reading.label}, tab ${show(name)}` };
}
