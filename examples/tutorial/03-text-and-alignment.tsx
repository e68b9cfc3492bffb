import { FILL, Rectangle, renderToFile, TextUniform } from 'deckle';

const story =
  'The ferry leaves at dusk, whether or not anybody has paid the ferryman, and in three hundred years it has not once been late.';

// The font and the colour are inherited, field by field.
export const picture = (
  <Rectangle width="80mm" padding="4mm" gap="3mm" fill="ivory" color="navy" font={{ size: '10pt' }}>
    <TextUniform width={FILL} halign="center" font={{ size: '18pt', weight: 'bold' }}>
      The Last Ferry
    </TextUniform>
    <TextUniform width={FILL} halign="justify">
      {story}
    </TextUniform>
    <Rectangle width={FILL} height="9mm" padding="1mm">
      <TextUniform width={FILL} height={FILL} halign="center" valign="middle" fit="shrink" font={{ size: '30pt' }}>
        This asks for 30pt, and shrinks to fit
      </TextUniform>
    </Rectangle>
    <TextUniform width={FILL} halign="right" font={{ style: 'italic' }}>
      River proverb
    </TextUniform>
  </Rectangle>
);

await renderToFile(picture, 'out/tutorial/03-text-and-alignment.png');
