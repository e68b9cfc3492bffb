import { readFileSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { transformSync } from 'esbuild';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { scratchFolder } from '../../../../../../tests/support/scratch.ts';
import { Journal } from '../../server/journal.ts';
import type { Value } from '../protocol.ts';
import { addElement, deleteElement, reorderElement } from './arrange.ts';
import { Draft } from './draft.ts';
import { setProp } from './set-prop.ts';
import { endOf, startOf } from './source-file.ts';

const path = resolve('deck.tsx');
const settings = (numRuns: number) => ({ seed: 7, numRuns });

const ATTRIBUTES = [
  'x="4mm"',
  'y={-12}',
  "fill='#123'",
  'width={FILL}',
  'gap={mm(2)}',
  'clip',
  'id={`🂡 a`}',
  "padding={['1mm', 2]}",
  "font={{ size: '9pt', weight: 'bold' }}",
  'color={(ink as string) /* dark */}',
];

/** A card of two texts, written in any of the ways that people and their editors do. */
const sources = fc
  .record({
    bom: fc.constantFrom('', '\uFEFF'),
    newline: fc.constantFrom('\n', '\r\n'),
    step: fc.constantFrom('  ', '    ', '\t'),
    quote: fc.constantFrom("'", '"'),
    isTall: fc.boolean(),
    lists: fc.array(fc.shuffledSubarray(ATTRIBUTES), { minLength: 3, maxLength: 3 }),
    words: fc.constantFrom('𝒜 &amp; b', '{"é"}', '\n\t\tone\n\t\ttwo\n\t', ''),
  })
  .map(({ bom, newline, step, quote, isTall, lists, words }) => {
    const [card, first, second] = lists.map((list, index) => {
      const gap = isTall ? `\n${'\t'.repeat(index ? 2 : 1)}` : ' ';
      return list.map((attribute) => gap + attribute).join('');
    });
    const text = `import { Card, FILL, mm, TextUniform } from 'deckle'; // 🂡\nconst ink = 'navy';\nmodule.exports = <Card${card}>\n\t<TextUniform${first}>${words}</TextUniform>\n\t<TextUniform${second} />\n</Card>;\n`;
    return bom + text.replaceAll('\n', newline).replaceAll('\t', step).replaceAll("'", quote);
  });

const marks = [...'{}<>&"\'`\\/*$ \n\r\t\u2028\u202E\u00A0\uFEFF🂡é', '&amp;', '</Card>', '\uD800'];
const words = fc.array(fc.oneof(fc.constantFrom(...marks), fc.string({ maxLength: 3 }))).map((all) => all.join(''));
const length = fc.oneof(
  fc.integer({ min: -99, max: 99 }),
  fc.integer({ min: -99, max: 99 }).map((n) => `${n / 10}mm`),
);

const edits = fc.oneof<fc.Arbitrary<[string, Value | null]>[]>(
  fc.tuple(fc.constantFrom('x', 'y', 'width', 'gap', 'bottom', 'font.size'), fc.option(length)),
  fc.tuple(fc.constantFrom('id', 'fill', 'color', 'font.family', 'font.weight'), fc.option(words)),
  fc.tuple(fc.constant('padding'), fc.array(length, { minLength: 1, maxLength: 4 })),
  fc.tuple(fc.constant('clip'), fc.option(fc.boolean())),
);

interface Made {
  type: string;
  props: Record<string, unknown>;
  children: Made[];
}

/** The elements that a source makes, by a compiler other than the editor's parser. */
function run(text: string): Made[] {
  const { code } = transformSync(text, { loader: 'tsx', format: 'cjs', jsxFactory: 'make' });
  const module = { exports: {} as Made };
  const deckle = { Card: 'Card', TextUniform: 'Text', Icon: 'Icon', FILL: 'fill', mm: (n: number) => `${n}mm` };
  const make = (type: string, given: { font?: object } | null, ...children: unknown[]) => {
    const { font = {}, ...props } = given ?? {};
    const fields = Object.entries(font).map(([field, value]) => [`font.${field}`, value]);
    const text = type === 'Text' && { children: children.join('') };
    return { type, props: { ...props, ...Object.fromEntries(fields), ...text }, children: text ? [] : children };
  };
  new Function('module', 'require', 'make', code)(module, () => deckle, make);
  return [{ ...module.exports, children: [] }, ...module.exports.children];
}

function edited(text: string, edit: (draft: Draft) => unknown): string {
  const draft = new Draft(new Map([[path, text]]));
  edit(draft);
  return draft.changes()[0]?.after ?? text;
}

function expectOnlyThere(before: string, element: number, name: string, value: Value | null) {
  const made = run(before);
  const { props } = made[element] as Made;
  const after = edited(before, (draft) => setProp(draft, { path, element }, name, value, props));
  if (value === null) delete props[name];
  else props[name] = value;
  expect(run(after)).toEqual(made);
  const node = new Draft(new Map([[path, before]])).find({ path, element }).element;
  const changed = name === 'children' ? node : node.openingElement;
  expect([after.startsWith(before.slice(0, startOf(changed))), after.endsWith(before.slice(endOf(changed)))]).toEqual([
    true,
    true,
  ]);
  for (const attribute of node.openingElement.attributes.map((one) => before.slice(startOf(one), endOf(one))))
    if (!attribute.startsWith(name.split('.')[0] as string)) expect(after).toContain(attribute);
  expect(after).not.toMatch(before.includes('\r\n') ? /(?<!\r)\n/ : /\r/);
  expect(Buffer.from(after).toString()).toBe(after);
}

test('after a prop is edited, the source compiles, gives that value, and differs only there', () => {
  fc.assert(
    fc.property(sources, fc.nat(2), edits, (before, element, [name, value]) =>
      expectOnlyThere(before, element, name, value),
    ),
    settings(200),
  );
});

test('typed words stay words', () => {
  fc.assert(
    fc.property(sources, fc.constantFrom(1, 2), words, (before, element, text) =>
      expectOnlyThere(before, element, 'children', text),
    ),
    settings(100),
  );
});

test('reordering there and back, or adding and deleting, restores the bytes', () => {
  const property = fc.property(sources, (before) => {
    const swapped = edited(before, (draft) => reorderElement(draft, { path, element: 1 }, 1));
    const [card, first, second] = run(before);
    expect(run(swapped)).toEqual([card, second, first]);
    expect(edited(swapped, (draft) => reorderElement(draft, { path, element: 2 }, -1))).toBe(before);
    const added = edited(before, (draft) => addElement(draft, { path, element: 0 }, 'TextUniform', { children: 'a' }));
    expect(edited(added, (draft) => deleteElement(draft, { path, element: 3 }))).toBe(before);
  });
  fc.assert(property, settings(30));
});

test('undo restores the bytes, however many edits there were', async () => {
  const file = join(scratchFolder(), 'deck.tsx');
  const property = fc.asyncProperty(
    sources,
    fc.array(fc.tuple(fc.nat(2), edits), { minLength: 1, maxLength: 4 }),
    async (first, steps) => {
      writeFileSync(file, first);
      const journal = new Journal((given) => given);
      for (const [element, [name, value]] of steps) {
        const expected = readFileSync(file, 'utf8');
        const bytes = edited(expected, (draft) => setProp(draft, { path, element }, name, value));
        await journal.write(name, { file, expected, bytes });
      }
      const last = readFileSync(file);
      while (await journal.undo());
      expect(readFileSync(file)).toEqual(Buffer.from(first));
      while (await journal.redo());
      expect(readFileSync(file)).toEqual(last);
    },
  );
  await fc.assert(property, settings(20));
});
