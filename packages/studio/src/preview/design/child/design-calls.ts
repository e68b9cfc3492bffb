import { listFonts } from '@deckle/renderer';
import type { Answering } from '../../child/answering.ts';
import { drafterOf } from '../../child/picture-card.ts';
import { pick, project } from '../../child/project.ts';
import { takeTurn } from '../../child/take-turn.ts';
import type { DesignCalls } from '../calls.ts';
import { drawLayers, outlineCard } from './outline-card.ts';
import { searchIcons } from './search-icons.ts';

const entryAt = (card: number) => pick(project.cards, card, 'card');

export const designCalls: Answering<DesignCalls> = {
  outline: async ({ card, side }) => outlineCard(entryAt(card), side),
  layers: async (request) => drawLayers(entryAt(request.card), request),
  fontFamilies: ({ card }) =>
    takeTurn({ doing: 'Listing the fonts', patience: 60 }, 'now', async () => {
      drafterOf(entryAt(card));
      return listFonts().map(({ family }) => family);
    }),
  icons: async ({ card, words }) => searchIcons(entryAt(card).plan.baseDir, words),
};
