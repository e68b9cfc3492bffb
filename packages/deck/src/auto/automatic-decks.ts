import type { Limits } from '@deckle/core';
import type { Table } from '@deckle/data';
import { createElement } from 'react';
import { type Deck, defineDeck, READ_ALREADY, type ReadAlready } from '../define-deck.ts';
import { Back, Front, type FrontProps, TEXT_COLORS } from './card.tsx';
import type { Column } from './find-roles.ts';
import { type Design, shownText, surveySpreadsheet } from './survey.ts';

/** `draft` has the cells of a row that is being edited, or is in another language. */
type Row = { place: number; draft?: Record<string, unknown> };

function textIn(row: Row, column: Column | undefined): string {
  // To read a prop that no row has would give a notice.
  const draft = 'draft' in row ? row.draft : undefined;
  return column && draft ? shownText(draft[column.key]) : (column?.texts[row.place] ?? '');
}

/** What `write-template.ts` writes as code. A test compares the cards of the two. */
function propsOf({ roles, art, color, colors }: Design, row: Row): FrontProps {
  const cell = (column: Column | undefined) => textIn(row, column);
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
    fileName: (row) => roles.names.map((column) => textIn(row, column)).join(' '),
    languages: tab.languages,
    press: { black: TEXT_COLORS },
  });
  const read: ReadAlready = () => {
    const { table } = tab;
    if (!table) throw tab.error;
    async function translate(language: string): Promise<Table> {
      const own = (await table?.translate?.(language)) as Table;
      return { ...own, rows: own.rows.map((row, place) => ({ ...row, values: { place, draft: row.cells } })) };
    }
    const rows = table.rows.map((row, place) => ({ ...row, values: { place } }));
    return { ...table, rows, notices, translate: table.translate && translate };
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
