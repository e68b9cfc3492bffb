import { expect, test } from 'vitest';
import { translateGoogleLink } from './translate-google-link.ts';

const ROOT = 'https://docs.google.com/spreadsheets/';

test.each([
  ['d/a-B_1/edit', false, 'd/a-B_1/export?format=csv'],
  ['d/ID/edit?usp=sharing', false, 'd/ID/export?format=csv'],
  ['d/ID/edit#gid=7', false, 'd/ID/export?format=csv&gid=7'],
  ['d/ID/edit?gid=0', false, 'd/ID/export?format=csv&gid=0'],
  ['d/ID/edit?gid=1#gid=7&range=A1', false, 'd/ID/export?format=csv&gid=7'],
  ['u/1/d/ID/htmlview?resourcekey=K', false, 'd/ID/export?format=csv&resourcekey=K'],
  ['d/ID/edit#gid=7', true, 'd/ID/export?format=xlsx'],
  ['d/e/2PACX-1/pubhtml?gid=7&single=true', false, 'd/e/2PACX-1/pub?output=csv&gid=7'],
  ['d/e/2PACX-1/pubhtml', true, 'd/e/2PACX-1/pub?output=xlsx'],
  ['d/ID/gviz/tq?tqx=out:csv&sheet=Items', false, 'd/ID/export?format=xlsx'],
])('%s (whole workbook: %s) gives %s', (link, whole, expected) => {
  expect(translateGoogleLink(new URL(ROOT + link), whole)?.url.href).toBe(ROOT + expected);
});

test('a tab that the link names is passed on', () => {
  expect(translateGoogleLink(new URL(`${ROOT}d/ID/gviz/tq?sheet=Big%20Items`), false)?.sheet).toBe('Big Items');
});

test.each(['https://example.com/spreadsheets/d/ID/edit', 'https://docs.google.com/document/d/ID/edit'])(
  'leaves %s alone',
  (link) => {
    expect(translateGoogleLink(new URL(link), false)).toBeUndefined();
  },
);
