import { lazy } from '@deckle/core';
import { skia } from '../../skia.ts';
import { DEFAULT_FAMILY } from './bundled-fonts.ts';
import { type Face, type Family, hanLanguageOfName } from './face.ts';
import { installedFiles } from './installed-files.ts';
import { fileNeedsUnicode } from './old-encodings.ts';
import { probeFamily, probeGlyph, probeMetrics } from './probe.ts';
import { readFontFile } from './read-font-file.ts';

let lookups = 0;

/** Goes up whenever a choice of font depends on what is installed, found or not, and though the answer was cached. */
export const systemFontLookups = (): number => lookups;
export const noteSystemLookup = (): void => void lookups++;

/** The installed fonts that are not in Unicode. */
const oldFaces = lazy(() =>
  installedFiles().flatMap(({ path, stats }) => {
    try {
      return stats.isFile() && /\.(tt[fc]|ot[fc])$/i.test(path) && fileNeedsUnicode(path) ? readFontFile(path) : [];
    } catch {
      // A damaged font that no text names is no fault of the deck's.
      return [];
    }
  }),
);

/** A family without letters may be a dingbat font whose letters Skia cannot find. It is then read from its files. */
function repair(family: Family, { covers, metrics }: Face): Family {
  const { name } = family;
  const own = covers(0x61) ? [] : oldFaces().filter(({ names }) => names.includes(name));
  if (!own.length) return family;
  const measured = probeFamily(name, 'x') === name;
  return { name, faces: own.map((face) => ({ ...face, system: true, metrics: measured ? metrics : face.metrics })) };
}

/** Skia picks among a system family's files, so one face stands for them all. */
function systemFamily(name: string): Family {
  const covered = new Map<number, boolean>();
  const features = lazy(() => skia().FontLibrary.family(name)?.features ?? {});
  const face: Face = {
    alias: name,
    weights: [1, 1000],
    stretches: [0, 8],
    italic: false,
    system: true,
    color: /emoji/i.test(name),
    han: hanLanguageOfName(name),
    get smallCaps() {
      return 'smcp' in features();
    },
    covers(codePoint) {
      if (!covered.has(codePoint)) covered.set(codePoint, probeGlyph(name, String.fromCodePoint(codePoint)));
      return covered.get(codePoint) as boolean;
    },
    metrics: lazy(() => probeMetrics(name)),
  };
  const family: Family = { name, faces: [face], repaired: lazy(() => repair(family, face)) };
  return family;
}

const listed = lazy(
  () =>
    new Map(
      skia()
        .FontLibrary.families.filter((name) => !name.startsWith('deckle-'))
        .map((name) => [name.toLowerCase(), systemFamily(name)]),
    ),
);

/** By lower-case name. Listing them takes a while, so it waits until a text needs one. */
export function systemFamilies(): Map<string, Family> {
  noteSystemLookup();
  return listed();
}

/** The face that the system offers for a character that no other font has. */
export function systemFallback(cluster: string): Face[] {
  const asked = DEFAULT_FAMILY.faces[0] as Face;
  asked.load?.();
  return systemFamilies().get(probeFamily(asked.alias, cluster)?.toLowerCase() ?? '')?.faces ?? [];
}
