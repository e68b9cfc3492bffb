import { listIconKeys } from '@deckle/deck';
import type { Answering } from '../../child/answering.ts';
import { giveWay } from '../../child/give-way.ts';
import { taskFor } from '../../child/load-project.ts';
import { drafterOf, pictureCard } from '../../child/picture-card.ts';
import { pick, project } from '../../child/project.ts';
import { takeTurn } from '../../child/take-turn.ts';
import type { CardCalls } from '../calls.ts';
import { changeRow } from './change-row.ts';
import { findPicturePlace, listRows } from './list-rows.ts';
import { type OpenDeck, openDeck } from './open-deck.ts';
import { tryRow } from './try-row.ts';

const listed = new WeakMap<OpenDeck, string>();

export const cardCalls: Answering<CardCalls> = {
  async rows({ deck: name }) {
    const deck = await openDeck(name);
    const json = listed.get(deck) ?? JSON.stringify(await listRows(deck));
    listed.set(deck, json);
    return json;
  },
  async iconKeys({ deck }) {
    const entry = project.cards.find(({ plan }) => plan.deck.name === deck);
    // The components of a card that hung must not run again.
    if (!entry || project.cards.some(({ skipped }) => skipped)) return [];
    const task = { doing: 'Looking for icons', deck, patience: 20 };
    const icons = await listIconKeys(entry.plan, async (work) => {
      await giveWay();
      return takeTurn(task, 'later', () => {
        drafterOf(entry);
        return work();
      });
    });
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
  async rehearse(request) {
    const { plan, card } = pick(project.cards, request.card, 'card');
    const { form } = await openDeck(plan.deck.name);
    await cardCalls.rows({ deck: plan.deck.name });
    // With its own texts, since another card may have come to stand in this place.
    await cardCalls.draftCard({ ...request, have: undefined, texts: form.textsOf(card.row) ?? {} });
  },
  picturePlace: async ({ deck, column }) => findPicturePlace(await openDeck(deck), column),
  changeRow: async (request) => changeRow(await openDeck(request.deck), request),
};
