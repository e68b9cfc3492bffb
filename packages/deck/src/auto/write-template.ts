import { readFile } from 'node:fs/promises';
import { relative, resolve } from 'node:path';
import type { Notice } from '@deckle/core';
import { headerKey } from '@deckle/data';
import type { Column } from './find-roles.ts';
import { isLink } from './is-spreadsheet.ts';
import { type Design, surveySpreadsheet } from './survey.ts';

/** A user's text enters the code only through here, and never in a comment. */
const quote = (text: string) =>
  `'${JSON.stringify(text)
    .slice(1, -1)
    .replace(/\\.|'|[\u2028\u2029\p{Bidi_Control}]/gu, (mark) => {
      if (mark[0] === '\\') return mark === '\\"' ? '"' : mark;
      return mark === "'" ? "\\'" : `\\u${mark.charCodeAt(0).toString(16).padStart(4, '0')}`;
    })}'`;

const isName = (key: string) => /^[a-z]\w*$/i.test(key);
const member = (key: string) => (isName(key) ? `row.${key}` : `row[${quote(key)}]`);
/** React does not pass these on as props. */
const isReserved = ({ key }: Column) => ['key', 'ref', '__proto__'].includes(key);
const propOf = (column: Column) => (isReserved(column) ? `${column.key.replaceAll('_', '')}_` : column.key);
const cell = (column: Column) => member(propOf(column));

function list(items: string[], indent: string): string {
  const line = `[${items.join(', ')}]`;
  return line.length < 90 ? line : `[\n${items.map((item) => `${indent}  ${item},\n`).join('')}${indent}]`;
}

function typeOf(column: Column, { roles }: Design): string {
  if (column.holds === 'data') return 'z.unknown().optional()';
  if (column.holds === 'lists')
    return "z.array(z.coerce.string()).nullish().transform((items) => items?.join(', ') ?? '')";
  // A number only where it prints as the cell shows it.
  const isExact = column.cells.every(
    ({ text, value }) => !text || (/^(?:0|-?[1-9]\d{0,14})$/.test(text) && String(value ?? text) === text),
  );
  if (!isExact || ![roles.cost, roles.copies, ...roles.stats].includes(column)) return 'z.string()';
  // A blank count of copies means 1.
  const mayBeBlank = column === roles.copies || column.filled.length < column.texts.length;
  return mayBeBlank ? 'z.number().optional()' : 'z.number()';
}

function writeSchema(design: Design): string {
  const { columns } = design;
  const spellings = ({ key, header }: Column) => [key, header].map(headerKey);
  // A schema refuses a key whose header is doubled, so such columns come in as the rest.
  const isDoubled = (column: Column) =>
    columns.some((other) => other !== column && spellings(other).some((key) => spellings(column).includes(key)));
  const fields = columns
    .filter((column) => !isDoubled(column))
    .map((column) => {
      const key = isName(column.key) ? column.key : column.key === '__proto__' ? "['__proto__']" : quote(column.key);
      return `  ${key}: ${typeOf(column, design)},\n`;
    });
  const rest = columns.some(isDoubled) ? '.catchall(z.string())' : '';
  const renamed = columns.filter(isReserved).map((column) => `${propOf(column)}: ${member(column.key)}`);
  const whole = rest ? '...row } as typeof row & Record<string, string>' : '...row }';
  return `z.object({\n${fields.join('')}})${rest}${renamed.length ? `.transform((row) => ({ ${renamed.join(', ')}, ${whole}))` : ''}`;
}

function writeDeck(design: Design, suffix: string, data: string, home: string): string {
  const { name, tab, roles, art, color, colors, backTitle } = design;
  const pair = (label: string, column: Column) => `[${quote(label)}, ${cell(column)}]`;
  const some = (items: string[]) => items.length > 0 && list(items, '      ');
  const path =
    art &&
    roles.art &&
    [home + art.folder, undefined, art.extension].flatMap((part) =>
      part === undefined ? `${cell(roles.art as Column)}.trim()` : part ? quote(part) : [],
    );
  const props = {
    color: `${roles.colorBy ? `colors${suffix}.get(${cell(roles.colorBy)}.trim().toLowerCase()) ?? ` : ''}${quote(color)}`,
    title: roles.title && cell(roles.title),
    cost: roles.cost && pair(roles.cost.label, roles.cost),
    types: some(roles.types.map(cell)),
    art: path && roles.art && `${cell(roles.art)} && ${path.join(' + ')}`,
    rules: some(roles.rules.map(({ label, column }) => pair(label, column))),
    details: some(roles.details.map((column) => pair(column.label, column))),
    flavor: roles.flavor && cell(roles.flavor),
    stats: some(roles.stats.map((column) => pair(column.label, column))),
    id: roles.id && cell(roles.id),
  };
  const attributes = Object.entries(props).flatMap(([prop, code]) => (code ? `      ${prop}={${code}}\n` : []));
  const names = roles.names.map(cell);
  const settings = {
    name: quote(name),
    data: quote(data),
    sheet: tab.name !== undefined && quote(tab.name),
    languages: tab.languages && list(tab.languages.map(quote), '  '),
    schema: `schema${suffix}`,
    copies: roles.copies ? quote(roles.copies.key) : '1',
    fileName: names.length > 0 && `(row) => ${names.length > 1 ? `[${names.join(', ')}].join(' ')` : names[0]}`,
    front: `(row) => (\n    <Front\n${attributes.join('')}    />\n  )`,
    back: `<Back title={${quote(backTitle)}} color="${color}" />`,
  };
  const entries = [...colors].map(([type, value]) => `[${quote(type)}, ${quote(value)}]`);
  const lines = Object.entries(settings).flatMap(([setting, code]) =>
    code ? `  ${code === setting ? code : `${setting}: ${code}`},\n` : [],
  );
  // Left to the user, since `press` makes every check a preflight.
  lines.push(
    '  // Before you send it to a factory, turn this on and run `deckle check`.\n',
    '  // press: { black: TEXT_COLORS },\n',
  );
  return [
    `const schema${suffix} = ${writeSchema(design)};`,
    ...(roles.colorBy ? [`const colors${suffix} = new Map<string, string>(${list(entries, '')});`] : []),
    `const deck${suffix} = defineDeck({\n${lines.join('')}});`,
  ].join('\n\n');
}

/** The very file that draws the automatic cards, with its imports as a user writes them. */
async function readLook(): Promise<string> {
  const source = await readFile(new URL('./card.tsx', import.meta.url), 'utf8');
  return source.replace(
    /import \{(.*?)\} from '@deckle\/components';\s*import \{(.*?)\} from '[^']+'/s,
    (_, ...lists) => {
      const names = `${lists[0]},${lists[1]}`.match(/\w+/g) ?? [];
      const lines = names.sort((a, b) => a.localeCompare(b, 'en')).map((name) => `  ${name},\n`);
      return `import {\n${lines.join('')}} from 'deckle'`;
    },
  );
}

/** The automatic template for a spreadsheet, as the files of a project in `folder`. */
export async function writeTemplate(
  source: string,
  folder: string,
): Promise<{ files: Record<string, string>; notices: Notice[] }> {
  const { data, baseDir, designs } = await surveySpreadsheet(source);
  for (const { tab } of designs) if (tab.error) throw tab.error;
  const from = (path: string) => relative(folder, path).replaceAll('\\', '/');
  const home = from(baseDir) && `${from(baseDir)}/`;
  const suffixes = designs.map((_, index) => (designs.length > 1 ? String(index + 1) : ''));
  const decks = suffixes.map((suffix) => `deck${suffix}`).join(', ');
  const code = [
    "// Which column goes where. Each key of a schema names a column, and card.tsx has the look.\nimport { defineDeck, z } from 'deckle';\nimport { Back, Front, TEXT_COLORS } from './card';",
    ...designs.map((design, index) =>
      writeDeck(design, suffixes[index] as string, isLink(data) ? data : from(resolve(baseDir, data)), home),
    ),
    `export default ${designs.length > 1 ? `[${decks}]` : decks};\n`,
  ];
  return {
    files: { 'deck.tsx': code.join('\n\n'), 'card.tsx': await readLook() },
    notices: designs.flatMap(({ notices }) => notices),
  };
}
