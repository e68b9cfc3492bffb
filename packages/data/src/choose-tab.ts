import { DeckleError, didYouMean, show } from '@deckle/core';
import { headerKey } from './header-keys.ts';
import type { Reading } from './options.ts';

export interface Tab {
  name: string;
  hidden?: boolean;
}

const LONGEST_NAME = 31;

/** A number counts the tabs that the author sees, or else is a name; a hidden tab is read only by its name. */
export function chooseTab<Found extends Tab>(tabs: Found[], { sheet = 1, label, onTabs }: Reading): Found {
  onTabs?.(tabs);
  const names = tabs.map((tab) => tab.name);
  let found: Found | undefined;
  if (typeof sheet === 'number')
    found = tabs.filter((tab) => !tab.hidden)[sheet - 1] ?? tabs.find((tab) => tab.name.trim() === String(sheet));
  else {
    const alike = tabs.filter((tab) => headerKey(tab.name) === headerKey(sheet));
    found = alike.length === 1 ? alike[0] : alike.find((tab) => tab.name === sheet);
    if (!alike.length) found = findExported(tabs, sheet);
  }
  if (found) return found;
  const hint = typeof sheet === 'string' ? didYouMean(sheet, names) : '';
  const list = tabs.map((tab) => show(tab.name) + (tab.hidden ? ' (hidden)' : '')).join(', ');
  throw new DeckleError('data', `${label} has no tab ${show(sheet)}.${hint}${list && ` Its tabs are ${list}.`}`);
}

/** Google's export drops from a tab's name what Excel forbids, and cuts it to 31 characters. */
function findExported<Found extends Tab>(tabs: Found[], name: string): Found | undefined {
  const clean = (text: string, filler = '') => text.replace(/[[\]:*?/\\]/g, filler).replace(/^'|'$/g, '');
  const forms = [clean(name), clean(name, ' ')].map((form) => headerKey(form.slice(0, LONGEST_NAME)));
  const [found, other] = tabs.filter((tab) => forms.includes(headerKey(tab.name)));
  if (!found || other) return undefined;
  // Names that became the same are numbered, and then nothing tells which was which.
  const isTwin = (tab: Tab) => {
    const stem = tab.name.replace(/[ _(-]*\d{1,3}\)?$/, '');
    return stem !== tab.name && tab.name.length >= found.name.length && found.name.startsWith(stem);
  };
  return !/\d\)?$/.test(found.name) && tabs.some(isTwin) ? undefined : found;
}

export function withinTab(reading: Reading, { name }: Tab): Reading {
  return { ...reading, label: `${reading.label}, tab ${show(name)}` };
}
