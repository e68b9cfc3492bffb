import { Circle, Icon, Rectangle, renderToFile, type SpanStyle, TextMarkup } from 'deckle';

// Any element can stand for a string. Sizes in em follow the text.
const icons = {
  '{gold}': <Circle radius="0.42em" fill="gold" stroke="darkgoldenrod" />,
  '{attack}': <Icon name="game-icons:broadsword" color="firebrick" />,
};

const styles: Record<string, SpanStyle> = { keyword: { color: 'teal', font: { weight: 'bold' } } };

const rules = `<keyword>Ambush.</keyword> Pay 2{gold}: this gains +1{attack} until the <b>end of the turn</b>.
If its {attack} < 3, draw a card. <span foreground="gray"><i>A stray < or & is only text.</i></span>`;

export const picture = (
  <Rectangle width="80mm" padding="4mm" fill="ivory">
    <TextMarkup icons={icons} styles={styles} paragraphGap="2mm" font={{ size: '11pt' }}>
      {rules}
    </TextMarkup>
  </Rectangle>
);

await renderToFile(picture, 'out/tutorial/07-markup-and-icons.png');
