import { listIconKeys } from '@deckle/deck';
import type { Answering } from '../../child/answering.ts';
import { taskFor } from '../../child/load-project.ts';
import { drafterOf, pictureCard } from '../../child/picture-card.ts';
import { pick, project } from '../../child/project.ts';
import { takeTurn } from '../../child/take-turn.ts';
import type { CardCalls } from '../calls.ts';
import { changeRow } from './change-row.ts';
import { findPicturePlace, listRows } from './list-rows.ts';
import { openDeck } from './open-deck.ts';
import { tryRow } from './try-row.ts';

export const cardCalls: Answering<CardCalls> = {
  rows: async ({ deck }) => JSON.stringify(await listRows(await openDeck(deck))),
  async iconKeys({ deck }) {
    const entry = project.cards.find(({ plan }) => plan.deck.name === deck);
    // The components of a card that hung must not run again.
    if (!entry || project.cards.some(({ skipped }) => skipped)) return [];
    const task = { doing: 'Looking for icons', deck, patience: 20 };
    const icons = await takeTurn(task, 'later', () => listIconKeys(drafterOf(entry).plan));
    return icons.map(({ key, png }) => ({
      key,
      image: png && `data:image/png;base64,${Buffer.from(png).toString('base64')}`,
    }));
  },
  async draftCard({ texts, ...request }) {
    const entry = pick(project.cards, request.card, 'card');
    const { plan, card } = entry;
    const deck = await openDeck(plan.deck.name);
    const { cards } = await takeTurn(taskFor(entry), 'now', () => tryRow(deck, card.row, texts));
    // A deck's `rows` may make several cards of one row.
    const draft = cards[plan.cards.filter(({ row }) => row === card.row).indexOf(card)];
    return draft ? pictureCard({ ...entry, card: { ...card, ...draft } }, request) : { problems: [], isUnfit: true };
  },
  picturePlace: async ({ deck, column }) => findPicturePlace(await openDeck(deck), column),
  changeRow: async (request) => changeRow(await openDeck(request.deck), request),
};
