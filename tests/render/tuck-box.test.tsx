import { Container, FILL, mm, Rectangle, render, TextUniform, TuckBox } from 'deckle';
import { expect, test } from 'vitest';
import { BLUE, CLEAR, pixelsOf, RED, WHITE } from '../support/pixels.ts';

const GREEN = [0, 255, 0, 255];
const sizeOf = async (box) => {
  const { width, height } = await render(box);
  return [width, height].map((side) => Math.round(side / mm(1)));
};

test('the net is sized from the card and their number', async () => {
  expect(await sizeOf(<TuckBox size="poker" cards={54} />)).toEqual([176, 158]);
  expect(await sizeOf(<TuckBox size={['40mm', '60mm']} depth="28mm" />)).toEqual([8 + 84 + 60, 62 + 60 + 30]);
  expect(await sizeOf(<TuckBox cards={1} />)).toEqual([145, 131]);
});

/** Blue, with red in its top left corner. */
const art = (
  <Container width={FILL} height={FILL} layout="absolute">
    <Rectangle width={FILL} height={FILL} fill="blue" strokeWidth={0} bleed />
    <Rectangle width="6mm" height="6mm" fill="red" strokeWidth={0} />
  </Container>
);
// Across: glue to 8, back to 58, side to 78, front to 128, side to 148. Down: lid from 15 to 35, body to 105, lid to 125.
const box = (panels) => <TuckBox size={['48mm', '68mm']} depth="18mm" fill="#0f0" {...panels} />;

test.each([
  ['back', [[11, 38]]],
  ['front', [[81, 38]]],
  // The top of a spine's first letter is at the top right.
  [
    'side',
    [
      [75, 38],
      [145, 38],
    ],
  ],
  // Seen from the front, the top's upper edge is its hinge, and its left is by the side next to the front's left.
  ['top', [[55, 32]]],
  // The bottom's upper edge is the one that meets the front.
  ['bottom', [[55, 122]]],
])('%s is upright once the box is folded', async (name, corners) => {
  const { at } = await pixelsOf(box({ [name]: art }), { dpi: 25.4 });
  for (const corner of corners) expect(at(...corner)).toEqual(RED);
});

test('without bleed it is cut to its outline, with bare paper for the glue', async () => {
  const { at } = await pixelsOf(box({ front: art }), { dpi: 25.4 });
  expect([at(90, 32), at(103, 38), at(90, 50), at(68, 28), at(3, 70)]).toEqual([CLEAR, CLEAR, BLUE, GREEN, WHITE]);
});

test('bleed runs past every cut, and onto no other panel', async () => {
  const { at } = await pixelsOf(box({ front: art }), { dpi: 25.4, bleed: '3mm' });
  const seen = (x, y) => at(x + 3, y + 3);
  expect([seen(100, 33), seen(103, 38), seen(100, 107), seen(100, 109)]).toEqual([BLUE, BLUE, BLUE, CLEAR]);
  expect([seen(77, 70), seen(128, 70), seen(150, 70), seen(30, -2), seen(68, 17)]).toEqual(Array(5).fill(GREEN));
});

test('text that the notch or a fold would take is reported', async () => {
  const codes = async (panels) => {
    const { warnings, notices } = await render(box(panels));
    return [...warnings, ...notices].map(({ code }) => code);
  };
  const word = (y) => (
    <TextUniform x="22mm" y={y}>
      Salt
    </TextUniform>
  );
  expect(await codes({ front: word('20mm'), side: <TextUniform>Salt</TextUniform> })).toEqual([]);
  expect(await codes({ back: word('0mm') })).toEqual(['outside-safe-area']);
  expect(await codes({ front: word('3mm') })).not.toEqual([]);
});

test.each([
  [{ cards: 0 }, 'cards must be'],
  [{ cards: 9, depth: 9 }, 'Remove one of the two'],
  [{ size: [63, 88] }, 'Write lengths as "63mm"'],
  [{ sides: null }, 'side'],
])('%o is an error', (props, message) => expect(render(<TuckBox {...props} />)).rejects.toThrow(message));
