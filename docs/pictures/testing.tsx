/** @jsxRuntime automatic */
// The picture that a failed snapshot leaves, drawn by the matcher's own code.
import { writeWhole } from '@deckle/core';
import { Card, FILL, RoundedRectangle, render, TextMarkup, TextUniform } from 'deckle';
import { comparePixels } from '../../packages/testing/src/compare/compare-pixels.ts';
import { drawDifference } from '../../packages/testing/src/compare/draw-difference.ts';

async function paintCard(damage: number) {
  const drawing = await render(
    <Card size={[480, 400]} fill="#35569b" padding="3mm" gap="1.5mm" halign="center">
      <TextUniform color="white" font={{ size: '12pt', weight: 'bold' }}>
        Sudden Frost
      </TextUniform>
      <RoundedRectangle width={FILL} height={FILL} radius="2mm" strokeWidth={0} padding="3mm" valign="middle">
        <TextMarkup width={FILL} halign="center" font={{ size: '7pt' }}>
          {`Deal ${damage} damage to a creature. It cannot attack this turn.\n<i>Draw a card.</i>`}
        </TextMarkup>
      </RoundedRectangle>
    </Card>,
  );
  return { data: await drawing.toBuffer('raw'), width: drawing.width, height: drawing.height };
}

const [expected, actual] = [await paintCard(3), await paintCard(8)];
await writeWhole(
  'docs/images/testing.png',
  await drawDifference(expected, actual, comparePixels(expected, actual).mask),
);
