import { lazy } from '@deckle/core';
import { skia } from '../../skia.ts';
import { DEFAULT_FAMILY } from './bundled-fonts.ts';
import { type Face, type Family, hanLanguageOfName } from './face.ts';
import { probeFamily, probeGlyph, probeMetrics } from './probe.ts';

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
  return { name, faces: [face] };
}

/** By lower-case name. Listing them takes a while, so it waits until a text needs one. */
export const systemFamilies = lazy(
  () =>
    new Map(
      skia()
        .FontLibrary.families.filter((name) => !name.startsWith('deckle-'))
        .map((name) => [name.toLowerCase(), systemFamily(name)]),
    ),
);

/** The face that the system offers for a character that no other font has. */
export function systemFallback(cluster: string): Face[] {
  const asked = DEFAULT_FAMILY.faces[0] as Face;
  asked.load?.();
  return systemFamilies().get(probeFamily(asked.alias, cluster)?.toLowerCase() ?? '')?.faces ?? [];
}
