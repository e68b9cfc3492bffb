import type { Limits } from '@deckle/core';
import { createElement } from 'react';
import { type Deck, defineDeck, READ_ALREADY, type ReadAlready } from '../define-deck.ts';
import { Back, Front, type FrontProps } from './card.tsx';
import type { Column } from './find-roles.ts';
import { type Design, surveySpreadsheet } from './survey.ts';

/** `draft` has the cells of a row that is being edited. */
type Row = { place: number; draft?: Record<string, unknown> };

/** What `write-template.ts` writes as code. A test compares the cards of the two. */
function propsOf({ roles, art, color, colors }: Design, row: Row): FrontProps {
  const { place } = row;
  // To read a prop that no row has would give a notice.
  const draft = 'draft' in row ? row.draft : undefined;
  const drafted = ({ key }: Column) => [draft?.[key] ?? ''].flat().join(', ').trim();
  const cell = (column: Column | undefined) => (column && draft ? drafted(column) : (column?.texts[place] ?? ''));
  return {
    color: colors.get(cell(roles.colorBy).toLowerCase()) ?? color,
    title: cell(roles.title),
    cost: roles.cost && [roles.cost.label, cell(roles.cost)],
    types: roles.types.map(cell),
    art: art && cell(roles.art) && art.folder + cell(roles.art) + art.extension,
    rules: roles.rules.map(({ column, label }) => [label, cell(column)]),
    details: roles.details.map((column) => [column.label, cell(column)]),
    flavor: cell(roles.flavor),
    stats: roles.stats.map((column) => [column.label, cell(column)]),
    id: cell(roles.id),
  };
}

function deckOf(design: Design, data: string): Deck {
  const { name, tab, roles, color, backTitle, notices } = design;
  const deck = defineDeck<Row>({
    name,
    data,
    front: function AutomaticCard(row) {
      return createElement(Front, propsOf(design, row));
    },
    back: createElement(Back, { title: backTitle, color }),
    copies: roles.copies?.key ?? 1,
    fileName: ({ place }) => roles.names.map(({ texts }) => texts[place]).join(' '),
  });
  const read: ReadAlready = () => {
    if (!tab.table) throw tab.error;
    return { ...tab.table, rows: tab.table.rows.map((row, place) => ({ ...row, values: { place } })), notices };
  };
  return Object.assign(deck, { [READ_ALREADY]: read });
}

/** A deck for each tab of a spreadsheet, drawn by the automatic template. */
export async function automaticDecks(
  source: string,
  limits?: Partial<Limits>,
): Promise<{ decks: Deck[]; baseDir: string }> {
  const { data, baseDir, designs } = await surveySpreadsheet(source, limits);
  return { decks: designs.map((design) => deckOf(design, data)), baseDir };
}
