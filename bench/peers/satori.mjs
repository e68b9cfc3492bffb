import { renderAsync } from '@resvg/resvg-js';
import satori from 'satori';
import { card, drawAll, fonts, SIZE } from './shared.mjs';

const make = {
  box: (style, children) => ({ type: 'div', props: { style: { display: 'flex', ...style }, children } }),
  text: (style, children) => ({ type: 'div', props: { style, children } }),
  image: (style, { data }) => ({
    type: 'img',
    props: { style, src: `data:image/png;base64,${data.toString('base64')}` },
  }),
};

await drawAll(async (row) => {
  const svg = await satori(card(row, make), { ...SIZE, fonts });
  return (await renderAsync(svg, { font: { loadSystemFonts: false } })).asPng();
});
