// The cards of the benchmark. All of it is seeded, so every machine gets the same.
import { existsSync, mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import sharp from 'sharp';

export const WORK = fileURLToPath(new URL('work/', import.meta.url));

const WORDS =
  `when this creature enters play draw two cards then discard one at random each opponent loses life equal to the
  number of tokens you control until end turn target ally gains flying and haste if it attacks alone return an artifact from
  your graveyard hand search deck for a land reveal shuffle sacrifice another spell counter unless its owner pays three gold
  damage prevent all combat that would be dealt by blocking units exile top choose may copy next ability costs less cast
  whenever dies create spirit with vigilance during upkeep look five put bottom any order destroy tapped relic`.split(
    /\s+/,
  );

export function randomFrom(seed) {
  let state = Math.imul(seed + 1, 0x9e3779b1) || 1;
  return () => {
    state ^= state << 13;
    state ^= state >>> 17;
    state ^= state << 5;
    return (state >>> 0) / 2 ** 32;
  };
}

/** The same grain in all channels calls for a slower way to compress. */
const TINTS = { art: 8, 'art-grey': 0 };

/** The title and the rules of a card. */
export function textsOf(random, index) {
  const words = (length) => Array.from({ length }, () => WORDS[Math.floor(random() * WORDS.length)]).join(' ');
  return { title: `${words(2).replace(/\b\w/g, (letter) => letter.toUpperCase())} ${index + 1}`, words };
}

/** Soft fields of colour under grain, which compresses about as badly as a photograph. */
function makeArt(index, tint) {
  const random = randomFrom(index + 1e6);
  const [width, height] = [900, 600];
  const waves = [0, 1, 2].map(() => [random() * 0.012, random() * 0.012, random() * 6, random() * 0.03]);
  const data = Buffer.alloc(width * height * 3);
  for (let y = 0, at = 0; y < height; y++)
    for (let x = 0; x < width; x++) {
      const grain = (random() + random() - 1) * 14;
      for (const [across, down, phase, ripple] of waves)
        data[at++] =
          128 +
          70 * Math.sin(x * across + y * down + phase) +
          25 * Math.cos((x - y) * ripple) +
          grain +
          (random() - 0.5) * tint;
    }
  return sharp(data, { raw: { width, height, channels: 3 } }).png({ adaptiveFiltering: true });
}

/** Writes the CSV file of a deck. `edit` changes the first row's text. */
export function writeRows(count, art = 'art', edit = '') {
  const rows = Array.from({ length: count }, (_, index) => {
    const random = randomFrom(index);
    const { title, words } = textsOf(random, index);
    const color = `#${[0, 1, 2].map(() => Math.floor(64 + random() * 160).toString(16)).join('')}`;
    return [title, index % 10, `${words(35)}${index ? '' : edit}.`, color, `${art}/${index}.png`].join(',');
  });
  mkdirSync(join(WORK, art), { recursive: true });
  const file = join(WORK, `${art}-${count}.csv`);
  writeFileSync(file, `name,cost,rules,color,art\n${rows.join('\n')}\n`);
  return file;
}

export async function prepare(count, art = 'art') {
  const file = writeRows(count, art);
  for (let index = 0; index < count; index++) {
    const path = join(WORK, art, `${index}.png`);
    if (!existsSync(path)) writeFileSync(path, await makeArt(index, TINTS[art]).toBuffer());
  }
  return file;
}
