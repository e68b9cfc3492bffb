import * as deckle from 'deckle';
import { expect, test } from 'vitest';

// Whatever is released must keep working, so a name is added here on purpose and never taken away.
test('the public names', () => {
  const names = `Card Cell Circle Container DeckleError Draw Drawing Ellipse FILL Grid INFER Icon Image Line Path Rectangle
    RegularPolygon RoundedRectangle Span Star TextMarkup TextUniform TuckBox buildDeck cmyk conicGradient createRoot defineDeck escapeMarkup
    fontMetrics formatTree imagePaint inch linearGradient listFonts measureText mm printSheets pt radialGradient readRows
    registerFont render renderToFile useCard z`;
  expect(Object.keys(deckle).sort()).toEqual(names.split(/\s+/));
});

test('z is all of zod, though it loads late', async () => {
  const { z } = await import('zod');
  expect(Object.keys(deckle.z).sort()).toEqual(Object.keys(z).sort());
  expect(deckle.z.object({ a: z.coerce.number() }).safeParse({}).error).toBeInstanceOf(z.ZodError);
});
