import { type FontStyle, splitFamilies } from '../../style/font.ts';
import type { Family } from './face.ts';
import { findFamily, registeredNames } from './registry.ts';
import { systemFamilies } from './system-fonts.ts';

interface Named {
  name: string;
  family?: Family;
}

const partsOf = (name: string) => splitFamilies(name.toLowerCase());

/** A name such as "Salt, Pepper" does not come whole through the reading of a list. This finds it by its parts. */
function rejoin(list: Named[], families: Family[], across: boolean, accepts: (parts: Named[]) => boolean): Named[] {
  const awkward = families
    .filter(({ name }) => /[,"']|^\s|\s$/.test(name))
    .map((family) => ({ family, parts: partsOf(family.name) }))
    .sort((a, b) => b.parts.length - a.parts.length);
  const joined = [...list];
  for (const { family, parts } of awkward) {
    const length = across ? parts.length : 1;
    for (let at = 0; at + length <= joined.length; at++) {
      const some = joined.slice(at, at + length);
      const matches = some.flatMap(({ name }) => partsOf(name)).join() === parts.join();
      if (matches && accepts(some)) joined.splice(at, length, { name: family.name, family });
    }
  }
  return joined;
}

/** The families that a font lists, and the names that are of none. */
export function findFamilies({ families, splitAtCommas = false }: FontStyle): { found: Family[]; missing: string[] } {
  const isLost = (parts: Named[]) => parts.some(({ family }) => !family);
  const registered = registeredNames().flat();
  const exact = families.map((name) => ({
    name,
    family: registered.find((family) => family.name.toLowerCase() === name.toLowerCase()),
  }));
  let list = rejoin(exact, registered, splitAtCommas, (parts) => parts.length > 1 || isLost(parts));
  list = list.map(({ name, family }) => ({ name, family: family ?? findFamily(name) }));
  // Only now, so that a list of fonts that are all at hand never asks the system.
  if (isLost(list)) list = rejoin(list, [...systemFamilies().values()], splitAtCommas, isLost);
  return {
    found: list.flatMap(({ family }) => family?.repaired?.() ?? family ?? []),
    missing: list.flatMap(({ name, family }) => (family ? [] : name)),
  };
}
