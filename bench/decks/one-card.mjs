import { createElement } from 'react';
import { Card, renderToFile, TextUniform } from '../../dist/index.js';

await renderToFile(
  createElement(Card, { padding: 50 }, createElement(TextUniform, null, 'One card')),
  `${process.env.BENCH_OUT}/card.png`,
);
