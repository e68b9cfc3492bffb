import { setTimeout as sleep } from 'node:timers/promises';
import type { Records } from '../messages.ts';
import type { Findings, Problem } from '../protocol.ts';
import type { ProjectCard } from './load-project.ts';
import { tryCard } from './picture-card.ts';
import { receiveRecords, takeUnsentRecords } from './side-records.ts';
import { tellServer } from './tell-server.ts';

/** Milliseconds without a request before the check goes on, and between its reports. */
const PAUSE = 200;

let requests = 0;
let lastRequest = 0;
let isHeld = false;
let start = () => {};

/** Holds the check back during some work, since the cards that someone is looking at come first. */
export async function aheadOfCheck<T>(work: () => Promise<T>): Promise<T> {
  requests++;
  try {
    return await work();
  } finally {
    requests--;
    lastRequest = performance.now();
  }
}

/** While a newer version loads, this one's check would only take the processor from it. */
export function holdCheck(held: boolean): void {
  isHeld = held;
}

/** The server's answer to `idle`. */
export function startCheck(earlier: Records): void {
  receiveRecords(earlier);
  start();
}

async function untilIdle(): Promise<void> {
  while (isHeld || requests || performance.now() - lastRequest < PAUSE) await sleep(PAUSE / 4);
}

/** Draws every card, seen or not: that finds its problems, and names the files that it needs. */
export async function checkCards(cards: ProjectCard[]): Promise<void> {
  // The records of earlier processes are sent for only now, so that the cards in sight never wait for them.
  await untilIdle();
  await new Promise<void>((resolve) => {
    start = resolve;
    void tellServer({ type: 'idle' });
  });
  let findings: Findings = { from: 0, to: 0, found: [] };
  let lastReport = 0;
  for (const [index, card] of cards.entries()) {
    await untilIdle();
    const problems: Problem[] = [];
    for (const side of card.plan.deck.back && !card.skipped ? (['front', 'back'] as const) : (['front'] as const))
      problems.push(...(await tryCard(card, side)));
    if (problems.length) findings.found.push([index, problems]);
    findings.to = index + 1;
    if (findings.to < cards.length && performance.now() - lastReport < PAUSE) continue;
    await tellServer({ type: 'findings', findings, records: takeUnsentRecords() });
    findings = { from: findings.to, to: findings.to, found: [] };
    lastReport = performance.now();
  }
}
