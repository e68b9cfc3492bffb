import { resolve } from 'node:path';
import { copiesToPrint, loadPrintLog, type Plan, type PrintLog } from '@deckle/deck';
import { taskFor } from '../child/load-project.ts';
import { drafterOf } from '../child/picture-card.ts';
import { makePdf, makeSheets } from '../child/print-deck.ts';
import { pick, project } from '../child/project.ts';
import { takeTurn } from '../child/take-turn.ts';
import type { ChangesEntry } from './protocol.ts';

const cardsOf = (plan: Plan) => project.cards.filter((entry) => entry.plan === plan);

/** Where a build keeps it, unless that is given `--out`. */
const openLog = async (plan: Plan) => (await loadPrintLog()).open(resolve('out'), plan);

/** A card that fails is left out, and so counts as neither changed nor gone. */
async function addCards(log: PrintLog, plan: Plan): Promise<PrintLog> {
  for (const entry of cardsOf(plan).filter(({ skipped }) => !skipped))
    await takeTurn(taskFor(entry), 'later', async () => {
      const drawn = await drafterOf(entry).drawCard(entry.card);
      await log.add(drawn, entry.card.index).finally(drawn.release);
    }).catch(() => {});
  return log;
}

async function changesOf(plan: Plan): Promise<ChangesEntry | null> {
  const log = await openLog(plan).catch(() => undefined);
  if (!log || log.isEmpty || !plan.cards.length) return null;
  const { since, print, takeOut } = (await addCards(log, plan)).changes();
  const keys = new Map(cardsOf(plan).map(({ card, key }) => [card.id, key]));
  return { since: since?.time ?? '', print: print.map((card) => ({ ...card, key: keys.get(card.id) ?? '' })), takeOut };
}

export const changeCalls = {
  changes: () => Promise.all(project.plans.map(changesOf)),
  async changedPdf({ deck }: { deck: number }) {
    const plan = pick(project.plans, deck, 'deck');
    const log = await addCards(await openLog(plan), plan);
    const copies = copiesToPrint(plan.cards, log.changes());
    return makePdf(await makeSheets(plan, project.cards, copies));
  },
  async notePrinted({ deck, isChanged }: { deck: number; isChanged: boolean }) {
    const plan = pick(project.plans, deck, 'deck');
    await (await addCards(await openLog(plan), plan)).record(isChanged ? 'changed.pdf' : 'print.pdf');
  },
};
