import { Container, FILL, INFER, Rectangle, renderToFile, type ShapeProps, TextUniform } from 'deckle';

function Bar({ children, ...props }: ShapeProps) {
  return (
    <Rectangle padding="2mm" halign="center" valign="middle" {...props}>
      <TextUniform>{children}</TextUniform>
    </Rectangle>
  );
}

// INFER hugs the content, and is the default. FILL takes what is left, shared by grow.
export const picture = (
  <Rectangle width="80mm" height="46mm" padding="3mm" gap="2mm" fill="ivory">
    <Container layout="horizontal" width={FILL} gap="2mm">
      <Bar width={INFER} fill="gold">
        INFER
      </Bar>
      <Bar width={FILL} fill="skyblue">
        FILL
      </Bar>
      <Bar width="25%" fill="pink">
        25%
      </Bar>
    </Container>
    <Container layout="horizontal" width={FILL} gap="2mm">
      <Bar width={FILL} fill="skyblue">
        FILL
      </Bar>
      <Bar width={FILL} grow={2} fill="skyblue">
        FILL, grow 2
      </Bar>
    </Container>
    <Bar width={FILL} height={FILL} fill="skyblue">
      FILL both ways
    </Bar>
  </Rectangle>
);

await renderToFile(picture, 'out/tutorial/04-flow.png');
