import { Card, Container, defineDeck, FILL, Icon, Rectangle, radialGradient, TextMarkup, TextUniform, z } from 'deckle';
import { families, fonts } from './fonts.ts';

const schema = z.object({ language: z.string(), lang: z.string(), name: z.string(), rules: z.string() });

const icons = {
  '{gem}': <Icon name="game-icons:cut-diamond" color="#1c6fb8" />,
  '{fire}': <Icon name="game-icons:flame" color="#e0641c" />,
  '{heart}': <Icon name="game-icons:hearts" color="#c2274b" />,
};

// One template serves every language: each paragraph finds its own direction, and starts on that side.
function Dragon({ language, lang, name, rules }: z.infer<typeof schema>) {
  return (
    <Card size="mini" fill="#fbf1dd" color="#33141c" lang={lang} font={{ family: families }}>
      <Rectangle
        bleed
        width={FILL}
        height="28mm"
        fill={radialGradient(['#e8702a', '#7a1c2c'])}
        strokeWidth={0}
        color="#ffe9bd"
        halign="center"
        valign="bottom"
        padding="1.5mm"
        gap="1mm"
      >
        <Icon name="game-icons:spiked-dragon-head" size="18mm" />
        <TextUniform letterSpacing="0.15em" font={{ size: '6pt', weight: 'bold' }}>
          {language.toUpperCase()}
        </TextUniform>
      </Rectangle>
      <Container width={FILL} height={FILL} padding={['2.5mm', '3.5mm', '3.5mm']} gap="1mm">
        <TextUniform width={FILL} lineHeight={1.5} font={{ size: '12pt', weight: 'bold' }}>
          {name}
        </TextUniform>
        <TextMarkup
          id="rules"
          width={FILL}
          height={FILL}
          fit="shrink"
          lineHeight={1.5}
          icons={icons}
          font={{ size: '10pt' }}
        >
          {rules}
        </TextMarkup>
      </Container>
    </Card>
  );
}

export default defineDeck({
  name: 'languages',
  data: 'cards.csv',
  schema,
  front: Dragon,
  fonts,
  fileName: (row) => row.language,
});
