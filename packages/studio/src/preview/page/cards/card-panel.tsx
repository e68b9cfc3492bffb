import { Fragment } from 'react';
import type { PanelProps } from '../part.ts';

export const CardPanel = ({ item }: PanelProps) => (
  <dl id="cells">
    {item.card?.cells.map(([column, text]) => (
      <Fragment key={column}>
        <dt>{column}</dt>
        <dd dir="auto">{text}</dd>
      </Fragment>
    ))}
  </dl>
);
