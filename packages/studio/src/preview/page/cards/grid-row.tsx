import { memo } from 'react';
import { useStore } from '../../../ui/store.ts';
import { textIn } from '../../cards/protocol.ts';
import { problemsOf } from '../card-problems.ts';
import { worstOf } from '../problem-list.tsx';
import { CellInput } from './cell-input.tsx';
import { countChanges, draftAt, textsAt } from './drafts.ts';
import type { Rows } from './rows.ts';

interface GridRowProps {
  rows: Rows;
  row: number;
  /** That of its first card. */
  cardKey: string | undefined;
  top: number;
  /** It is the one that Tab reaches. */
  isChosen: boolean;
  isLocked: boolean;
}

export const GridRow = memo(function GridRow({ rows, row, cardKey, top, isChosen, isLocked }: GridRowProps) {
  const place = { deck: rows.deck, row };
  useStore(() => draftAt(place) && countChanges());
  const problems = useStore(() => problemsOf(cardKey ?? ''));
  const [texts = {}, faults = []] = [textsAt(place), draftAt(place)?.faults];
  const severity = faults.length ? 'error' : problems.length ? worstOf(problems) : undefined;
  return (
    <tr data-row={row} aria-current={isChosen} className={cardKey ? undefined : 'parked'} style={{ top }}>
      <th scope="row" className={severity} title={(faults[0] ?? problems[0])?.message}>
        {row}
      </th>
      {rows.columns.map((column) => (
        <td key={column.key}>
          <CellInput
            place={place}
            column={column}
            text={textIn(texts, column.key)}
            isLocked={isLocked}
            inGrid
            control={{
              tabIndex: isChosen ? 0 : -1,
              title: column.address?.join(String(row)),
              'aria-label': `${column.header}, row ${row}`,
              'aria-invalid': faults.some((fault) => fault.column === column.key),
            }}
          />
        </td>
      ))}
    </tr>
  );
});
