import type { Problem } from '../protocol.ts';

const CARDS_NAMED = 3;

/** One message, and the cards that have it. */
export interface ProblemGroup extends Pick<Problem, 'severity' | 'code' | 'message' | 'source'> {
  where: string;
}

export function groupProblems(problems: Problem[]): ProblemGroup[] {
  const groups = new Map<string, Problem & { cards: Set<string> }>();
  for (const problem of problems) {
    const key = JSON.stringify([problem.deck, problem.message, problem.source]);
    const group = groups.get(key) ?? { ...problem, cards: new Set() };
    if (problem.card) group.cards.add(problem.card);
    groups.set(key, group);
  }
  return [...groups.values()].map(({ severity, code, message, source, deck, cards }) => {
    const more = cards.size > CARDS_NAMED ? ` and ${cards.size - CARDS_NAMED} more` : '';
    const where = [deck, [...cards].slice(0, CARDS_NAMED).join(', ') + more].filter(Boolean).join(': ');
    return { severity, code, message, source, where };
  });
}

export const ProblemNote = ({ severity, code, where, message, source }: ProblemGroup) => (
  <div className={`problem ${severity}`}>
    <div className="problem-head">
      <span className={`mark ${severity}`}>{code}</span>
      <span className="note">{where}</span>
    </div>
    <p>{message}</p>
    {source && <pre>{source}</pre>}
  </div>
);

/** The gravest kind among some problems. */
export const worstOf = (problems: Pick<Problem, 'severity'>[]): Problem['severity'] =>
  (['error', 'warning'] as const).find((kind) => problems.some(({ severity }) => severity === kind)) ?? 'notice';
