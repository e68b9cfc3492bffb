import { messageOf } from '@deckle/core';
import type { Plan } from '@deckle/deck';
import { tableCalls } from '../../table/child/table-calls.ts';
import { reportCalls } from '../around/report-calls.ts';
import { cardCalls } from '../cards/child/card-calls.ts';
import { changeCalls } from '../changes/change-calls.ts';
import { designCalls } from '../design/child/design-calls.ts';
import type { AnswerOf, CallMessage, Calls, RequestOf } from '../messages.ts';
import { aheadOfCheck, checkCards, holdCheck, startCheck } from './check-cards.ts';
import { describeError } from './describe-problem.ts';
import { followServer } from './follow-server.ts';
import { asKeystroke, noteKey } from './give-way.ts';
import { listProject, loadProject } from './load-project.ts';
import { pictureCard } from './picture-card.ts';
import { addNotes } from './players-notes.ts';
import { makePdf, makeSheets, pictureSheet, type Sheets } from './print-deck.ts';
import { pick, project } from './project.ts';
import { receiveDrafts } from './side-records.ts';
import { tellServer } from './tell-server.ts';
import { warmUp } from './warm-up.ts';

let warming: Promise<void> | undefined;
let needed = false;
const sheets = new Map<Plan, Promise<Sheets>>();

function sheetsOf(plan: Plan): Promise<Sheets> {
  const made = sheets.get(plan) ?? makeSheets(plan, project.cards);
  sheets.set(plan, made);
  return made;
}

async function endWarmUp(): Promise<void> {
  needed = true;
  await warming;
}

/** A part of the studio spreads its own calls in here, and `Calls` extends their types. */
const calls: { [Name in keyof Calls]: (request: RequestOf<Name>) => Promise<AnswerOf<Name>> } = {
  async warmUp() {
    warming = warmUp(() => needed).catch(() => {});
  },
  noteKey: async () => noteKey(),
  ...designCalls,
  ...tableCalls,
  ...reportCalls,
  ...cardCalls,
  ...changeCalls,
  async loadGame(request) {
    await endWarmUp();
    return tableCalls.loadGame(request);
  },
  async load({ file, skipped, lang, drafts }) {
    await endWarmUp();
    receiveDrafts(drafts);
    Object.assign(project, await loadProject(file, skipped, lang));
    const loaded = listProject(project);
    addNotes(project, file);
    void checkCards(project.cards);
    return loaded;
  },
  holdCheck: async (isHeld) => holdCheck(isHeld),
  startCheck: async (earlier) => startCheck(earlier),
  card: async (request) => pictureCard(pick(project.cards, request.card, 'card'), request),
  sheets: async () =>
    (await Promise.all(project.plans.map(sheetsOf))).map(({ pages, problems }) => ({ count: pages.length, problems })),
  async sheet(request) {
    const { plan, pages } = await sheetsOf(pick(project.plans, request.deck, 'deck'));
    return pictureSheet(plan, pick(pages, request.page, 'page'), request);
  },
  pdf: async ({ deck }) => makePdf(await sheetsOf(pick(project.plans, deck, 'deck'))),
};

async function answerCall({ id, name, request }: CallMessage): Promise<void> {
  try {
    const call = () => calls[name](request as never);
    const answer = await (name === 'holdCheck' || name === 'startCheck' ? call() : aheadOfCheck<unknown>(call));
    await tellServer({ type: 'answer', id, answer });
  } catch (error) {
    await tellServer({ type: 'refusal', id, message: messageOf(error) });
  }
}

/** Works for the server until that kills this process. */
export function answerCalls(): void {
  process.on('message', (call: CallMessage) =>
    call.name === 'draftCard' ? asKeystroke(() => answerCall(call)) : answerCall(call),
  );
  process.on('uncaughtException', (error) => void tellServer({ type: 'uncaught', problem: describeError(error) }));
  // Ctrl-C reaches every process of the terminal, and the server would take this one's end for a crash.
  process.on('SIGINT', () => {});
  for (const stream of [process.stdout, process.stderr]) stream.on('error', () => {});
  setInterval(() => void tellServer({ type: 'alive' }), 500);
  const [server, scratch] = process.argv.splice(2);
  if (scratch) followServer(Number(server), scratch);
}
