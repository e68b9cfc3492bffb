import { hashBytes, type Limits } from '@deckle/core';
import type { DrawnCard } from '@deckle/deck';
import { encodeScene, hashScene, inch, mm, roundedPath, type Scene } from '@deckle/renderer';
import type { DrawnSide } from '../calls.ts';

type Side = DrawnCard['front'];

const PIXELS_PER_MM = 7;
const [FEWEST_PIXELS, MOST_PIXELS] = [192, 2048];
const CARD_RADIUS = 3;

/** For a piece whose deck has no back. It has the outline of the front, and nothing else of it. */
function plainBack({ width, height, cut, isCard }: Side): Scene {
  const d = cut ?? roundedPath({ x: 0, y: 0, width, height }, Array(4).fill(isCard ? mm(CARD_RADIUS) : 0));
  const rim = Math.min(width, height) * 0.055;
  const [across, down] = [1 - (2 * rim) / width, 1 - (2 * rim) / height];
  const stops = [
    { color: '#48597c', at: 0 },
    { color: '#232c42', at: 1 },
  ] as const;
  const ink = {
    type: 'radial' as const,
    stops: [...stops],
    center: [width / 2, height / 2] as [number, number],
    radius: Math.hypot(width, height) / 2,
  };
  return {
    width,
    height,
    items: [
      { type: 'fill', d, ink: '#e9e4d8' },
      { type: 'group', matrix: [across, 0, 0, down, rim, rim], items: [{ type: 'fill', d, ink }] },
    ],
  };
}

function radiusOf({ width, height, cut, isCard }: Side): number | undefined {
  if (!cut) return isCard ? CARD_RADIUS : undefined;
  return Math.abs(width - height) < 1 && !/[HVL]/.test(cut) ? width / 2 / mm(1) : undefined;
}

async function draw(
  side: Side,
  painter: { hash: string | undefined; encode(dpi: number): Promise<Uint8Array> },
  have: string[],
  isLarge: boolean,
): Promise<DrawnSide> {
  const longer = Math.max(side.width, side.height);
  const pixels = Math.max(FEWEST_PIXELS, Math.min(MOST_PIXELS, (longer / mm(1)) * PIXELS_PER_MM)) * (isLarge ? 2 : 1);
  const { hash } = painter;
  const image = hash && have.includes(hash) ? undefined : await painter.encode((inch(1) * pixels) / longer);
  const size = { width: +(side.width / mm(1)).toFixed(2), height: +(side.height / mm(1)).toFixed(2) };
  return { ...size, radius: radiusOf(side), hash: hash ?? hashBytes(image as Uint8Array), image };
}

/** Both sides of a piece, for the table. */
export async function drawPiece({ front, back }: DrawnCard, limits: Limits, have: string[], isLarge = false) {
  const real = async (side: Side) =>
    draw(side, { hash: await side.hashAt(0), encode: (dpi) => side.encode('webp', dpi, 0) }, have, isLarge);
  const plain = (scene: Scene) =>
    draw(
      front,
      { hash: hashScene(scene), encode: (dpi) => encodeScene(scene, 'webp', { dpi, limits }) },
      have,
      isLarge,
    );
  return { front: await real(front), back: await (back ? real(back) : plain(plainBack(front))) };
}
