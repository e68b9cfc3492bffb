import {
  Circle,
  conicGradient,
  Image,
  imagePaint,
  linearGradient,
  Rectangle,
  RegularPolygon,
  radialGradient,
  renderToFile,
  TextUniform,
} from 'deckle';

const hills = new URL('hills.svg', import.meta.url);
const sunset = linearGradient(['orange', 'crimson', 'indigo']);

// Any fill or stroke takes any paint, on text too.
export const picture = (
  <Rectangle width="80mm" layout="horizontal" wrap halign="center" valign="middle" padding="4mm" gap="4mm" fill="ivory">
    <Image src={hills} width="20mm" height="20mm" fit="cover" shadow />
    <RegularPolygon radius="11mm" fill={imagePaint(hills)} stroke={sunset} strokeWidth="1mm" />
    <Rectangle width="20mm" height="20mm" fill={imagePaint(hills, { size: ['50%', 'infer'], repeat: true })} />
    <Circle radius="7mm" fill={radialGradient(['white', 'teal'], { center: ['35%', '30%'] })} strokeWidth={0} />
    <TextUniform fill={sunset} font={{ size: '36pt', weight: 'black' }}>
      Dusk
    </TextUniform>
    <Circle radius="7mm" fill={conicGradient(['gold', 'crimson', 'indigo', 'gold'])} strokeWidth={0} />
  </Rectangle>
);

await renderToFile(picture, 'out/tutorial/09-images-and-paint.png');
