import { resolve } from 'node:path';
import { describe, expect, test } from 'vitest';
import type { Value } from '../protocol.ts';
import { addElement, deleteElement, reorderElement } from './arrange.ts';
import { type Address, Draft } from './draft.ts';
import { pruneImports } from './imports.ts';
import { setProp } from './set-prop.ts';

const HEAD = "import { Card, FILL, mm, TextUniform } from 'deckle';\n";

/** The text after an edit of one of its elements. */
function edited(text: string, element: number, edit: (draft: Draft, address: Address) => unknown): string {
  const path = resolve('deck.tsx');
  const draft = new Draft(new Map([[path, text]]));
  edit(draft, { path, element });
  return draft.changes()[0]?.after ?? text;
}

const set = (jsx: string, name: string, value: Value | null, actual = {}) =>
  edited(HEAD + jsx, 0, (draft, address) => setProp(draft, address, name, value, actual)).slice(HEAD.length);

describe('a prop', () => {
  test.each<[string, string, Value | null, string]>([
    ['<A x="4mm" />', 'x', '5mm', '<A x="5mm" />'],
    ["<A x='4mm' />", 'x', '5mm', "<A x='5mm' />"],
    ["<A x='4mm' />", 'y', '5mm', "<A x='4mm' y='5mm' />"],
    ['<A x={"4mm"} />', 'x', '5mm', '<A x={"5mm"} />'],
    ['<A x={ 40 /* px */ } />', 'x', -5, '<A x={ -5 /* px */ } />'],
    ['<A x={mm(4)} />', 'x', '-5.5mm', '<A x={mm(-5.5)} />'],
    ['<A x={mm(4)} />', 'x', '50%', '<A x="50%" />'],
    ['<A x="4mm" />', 'x', 12, '<A x={12} />'],
    ['<A width={FILL} />', 'width', '9mm', '<A width="9mm" />'],
    ['<A width="9mm" />', 'width', 'fill', '<A width={FILL} />'],
    ['<A clip />', 'clip', false, '<A clip={false} />'],
    ['<A clip={false} />', 'clip', true, '<A clip />'],
    ['<A padding={[mm(1),  2]} />', 'padding', ['3mm', 2], '<A padding={[mm(3),  2]} />'],
    ['<A margin={{ top: 2 }} />', 'margin', [3, 0, -1, 0], '<A margin={{ top: 3, bottom: -1 }} />'],
    ['<A x={1} y={2} />', 'x', null, '<A y={2} />'],
    ['<A\n\tx={1}\n\ty={2}\n/>', 'y', null, '<A\n\tx={1}\n/>'],
    ['<A\r\n\tx={1} // why\r\n\r\n/>', 'y', 2, '<A\r\n\tx={1} // why\r\n\ty={2}\r\n\r\n/>'],
    ['<A />', 'font.size', '9pt', "<A font={{ size: '9pt' }} />"],
    ["<A font={{ size: '9pt' }} />", 'font.weight', 700, "<A font={{ size: '9pt', weight: 700 }} />"],
    ['<A font={{ size: 9, weight: 1 }} />', 'font.weight', null, '<A font={{ size: 9 }} />'],
    ['<A font={{ size: 9, weight: 1 }} />', 'font.size', null, '<A font={{ weight: 1 }} />'],
    ['<A font={{ size: 9 }} />', 'font.size', null, '<A />'],
    ['<A font={{ size }} />', 'font.size', 9, '<A font={{ size: 9 }} />'],
    ['<A font={big} />', 'font.size', 9, '<A font={{ ...big, size: 9 }} />'],
    ['<A src="a" />', 'src', 'say "a" &amp; b', `<A src={'say "a" &amp; b'} />`],
  ])('%j with %s as %j', (before, name, value, after) => expect(set(before, name, value)).toBe(after));

  test('goes after a spread that gives it, and before one that might on another card', () => {
    expect(set('<A x={1} {...rest} />', 'x', 3, { x: 2 })).toBe('<A {...rest} x={3} />');
    expect(set('<A {...rest} />', 'x', 3)).toBe('<A x={3} {...rest} />');
    expect(set('<A {...look} />', 'font.size', 3, { 'font.weight': 1 })).toBe(
      '<A {...look} font={{ ...look.font, size: 3 }} />',
    );
    expect(() => set('<A {...rest} />', 'x', null, { x: 2 })).toThrow('x comes from {...rest}');
  });

  test('breaks a tag that grows too long', () => {
    const id = 'a'.repeat(105);
    expect(set(`<A id="${id}" />`, 'width', '10mm')).toBe(`<A\n  id="${id}"\n  width="10mm"\n/>`);
  });
});

test.each([
  ['<A>old</A>', 'New 🂡', '<A>New 🂡</A>'],
  ['<A>\n  old\n  words\n</A>', 'new', '<A>\n  new\n</A>'],
  ['<A>{"old"}</A>', 'it\'s "new"', '<A>{"it\'s \\"new\\""}</A>'],
  ['<A>Pay {cost}.</A>', '{alert(1)}</A>\n', "<A>{'{alert(1)}</A>\\n'}</A>"],
  ['<A x={1} />', 'new', '<A x={1}>new</A>'],
])('the words of %j become %j', (before, words, after) => expect(set(before, 'children', words)).toBe(after));

const CARD = `import { Card, Circle, TextUniform } from 'deckle';
export default (
  <Card>
    {/* The name */}
    <TextUniform>a</TextUniform>
    {cost > 0 && (
      <Circle>
        <TextUniform>b</TextUniform>
      </Circle>
    )}
    {rare ? <Card /> : <TextUniform />}
  </Card>
);
`;

test('an element changes places with its neighbour, with its comment and its condition', () => {
  let moved: Address | undefined;
  const lines = CARD.split('\n');
  const after = edited(CARD, 1, (draft, address) => {
    moved = reorderElement(draft, address, 1);
  });
  expect(after.split('\n')).toEqual([
    ...lines.slice(0, 3),
    ...lines.slice(5, 10),
    ...lines.slice(3, 5),
    ...lines.slice(10),
  ]);
  expect(moved?.element).toBe(3);
  expect(edited(after, 3, (draft, address) => reorderElement(draft, address, -1))).toBe(CARD);
  expect(() => edited(CARD, 1, (draft, address) => reorderElement(draft, address, -1))).toThrow('the first');
});

test('a deleted element takes its condition and its import along, but no other branch', () => {
  const remove = (element: number) =>
    edited(CARD, element, (draft, address) => {
      const before = draft.file(address.path);
      deleteElement(draft, address);
      pruneImports(draft, before);
    });
  expect(remove(2)).toBe(CARD.replace(/ {4}\{cost.*?\)\}\n/s, '').replace('Circle, ', ''));
  expect(remove(4)).toBe(CARD.replace('<Card />', 'null'));
  expect(() => remove(0)).toThrow('must stay');
});

test.each([
  [
    "import { Card, z } from 'deckle';\n<Card />;",
    'import { Card, Image, z } from \'deckle\';\n<Card>\n  <Image src="a.png" />\n</Card>;',
  ],
  [
    'import {\r\n\tCard,\r\n} from "deckle"\r\n;<Card>\r\n\t<Card />\r\n</Card>',
    'import {\r\n\tCard,\r\n\tImage,\r\n} from "deckle"\r\n;<Card>\r\n\t<Card />\r\n\t<Image src="a.png" />\r\n</Card>',
  ],
  [
    "import * as D from 'deckle';\n<D.Card></D.Card>;",
    'import * as D from \'deckle\';\n<D.Card>\n  <D.Image src="a.png" />\n</D.Card>;',
  ],
  [
    "\uFEFFimport { Card, Image } from './own';\n<Card />;",
    "\uFEFFimport { Image as DeckleImage } from 'deckle';\nimport { Card, Image } from './own';\n<Card>\n  <DeckleImage src=\"a.png\" />\n</Card>;",
  ],
  [
    "const { Card } = require('deckle');\n<Card />;",
    'const { Card, Image } = require(\'deckle\');\n<Card>\n  <Image src="a.png" />\n</Card>;',
  ],
])('an added element is imported in the manner of %j', (before, after) => {
  expect(edited(before, 0, (draft, address) => addElement(draft, address, 'Image', { src: 'a.png' }))).toBe(after);
});
