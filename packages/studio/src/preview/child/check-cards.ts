import { setTimeout as sleep } from 'node:timers/promises';
import type { Findings, Problem } from '../protocol.ts';
import type { ProjectCard } from './load-project.ts';
import { tryCard } from './picture-card.ts';
import { tellServer } from './tell-server.ts';

/** Milliseconds without a request before the check goes on, and between its reports. */
const PAUSE = 200;

let requests = 0;
let lastRequest = 0;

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

/** Draws every card, seen or not: that finds its problems, and names the files that it needs. */
export async function checkCards(cards: ProjectCard[]): Promise<void> {
  let findings: Findings = { from: 0, to: 0, found: [] };
  let lastReport = 0;
  for (const [index, card] of cards.entries()) {
    while (requests || performance.now() - lastRequest < PAUSE) await sleep(PAUSE / 4);
    const problems: Problem[] = [];
    for (const side of card.plan.deck.back && !card.skipped ? (['front', 'back'] as const) : (['front'] as const))
      problems.push(...(await tryCard(card, side)));
    if (problems.length) findings.found.push([index, problems]);
    findings.to = index + 1;
    if (findings.to < cards.length && performance.now() - lastReport < PAUSE) continue;
    await tellServer({ type: 'findings', findings });
    findings = { from: findings.to, to: findings.to, found: [] };
    lastReport = performance.now();
  }
}
