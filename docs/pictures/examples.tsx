/** @jsxRuntime automatic */
// Redraws the pictures of examples/README.md from each deck's own build.
import { buildDeck, Container, Image, renderToFile } from 'deckle';

for (const name of ['languages', 'character-sheet', 'hex-tiles', 'round-tokens']) {
  const { default: deck } = await import(`../../examples/${name}/deck.tsx`);
  const { ok, cards } = await buildDeck(deck, { out: 'out/pictures', strict: true });
  if (!ok) throw new Error(`examples/${name} does not build. Run deckle check on it.`);
  await renderToFile(
    <Container maxWidth="205mm" layout="horizontal" wrap halign="center" valign="middle" gap="3mm">
      {cards
        .flatMap(({ files }) => files)
        .map((file) => (
          <Image key={file} src={file} />
        ))}
    </Container>,
    `docs/images/example-${name}.png`,
    { dpi: 120 },
  );
}
