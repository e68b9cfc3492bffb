import { Circle, Ellipse, Path, Rectangle, RegularPolygon, renderToFile } from 'deckle';

// Every shape is a container. This one has no size, so it hugs its children.
export const picture = (
  <Rectangle layout="horizontal" valign="middle" padding="4mm" gap="3mm" fill="ivory">
    <Circle radius="8mm" fill="tomato" halign="center" valign="middle">
      <Circle radius="4mm" />
    </Circle>
    <RegularPolygon sides={6} radius="9mm" fill="gold" />
    <Ellipse width="10mm" height="16mm" fill="mediumseagreen" dash={[12, 8]} />
    <Path d="M5 9L1 5A2.8 2.8 0 0 1 5 1A2.8 2.8 0 0 1 9 5Z" viewBox="0 0 10 10" width="16mm" fill="orchid" />
    <Rectangle width="14mm" height="14mm" fill="skyblue">
      {/* With x, y, right or bottom, a child leaves the flow and may overhang. */}
      <Circle right="-2mm" y="-2mm" radius="3mm" fill="navy" />
    </Rectangle>
  </Rectangle>
);

await renderToFile(picture, 'out/tutorial/02-containers-and-shapes.png');
