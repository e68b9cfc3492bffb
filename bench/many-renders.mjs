// Memory over 10,000 different cards in one process. About one in four fails, each in another stage.
import { createElement as h } from 'react';
import { Card, Draw, Icon, Image, render, TextMarkup } from '../dist/index.js';

const fail = () => {
  throw new Error('on purpose');
};
const FAULTS = [h(fail), h(Image, { src: 'missing.png' }), h(Card, { fill: 'no colour' }), h(Draw, { paint: fail })];
const icons = { '{S}': h(Icon, { name: 'game-icons:broadsword' }) };

const results = {};
let failed = 0;
for (let count = 1; count <= 10_000; count++) {
  const card = h(
    Card,
    { padding: 50 },
    h(TextMarkup, { icons, shadow: count % 9 === 0 }, `Card <b>${count}</b> deals ${count * 7} {S} damage.`),
    FAULTS[count % 16],
  );
  await render(card)
    .then((drawing) => drawing.toBuffer('png', { dpi: 100 }))
    .catch(() => failed++);
  if (count % 2000) continue;
  globalThis.gc();
  await new Promise(setImmediate);
  const { heapUsed, rss } = process.memoryUsage();
  results[count] = { failed, 'heap MB': +(heapUsed / 1e6).toFixed(1), 'resident MB': Math.round(rss / 1e6) };
}
console.log('Many renders in one process');
console.table(results);
