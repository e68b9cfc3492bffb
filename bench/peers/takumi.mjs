import { Renderer } from '@takumi-rs/core';
import { card, drawAll, fonts, SIZE } from './shared.mjs';

const renderer = new Renderer();
for (const font of fonts) await renderer.registerFont(font);

const make = {
  box: (style, children) => ({ type: 'container', style, children }),
  text: (style, text) => ({ type: 'text', style, text }),
  image: (style, { src }) => ({ type: 'image', style, src }),
};

// Each picture is used once, so keeping it would only cost memory.
await drawAll((row) =>
  renderer.render(card(row, make), {
    ...SIZE,
    format: 'png',
    images: row.picture ? [{ ...row.picture, cache: 'none' }] : [],
  }),
);
