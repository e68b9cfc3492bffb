import type { Pictures } from '../../assets/picture.ts';
import { survey } from '../../checks/survey.ts';
import type { Finding } from '../../finding.ts';
import type { Box } from '../../layout/boxes.ts';
import { findDie } from '../die.ts';
import { checkInkLimit } from '../exact-inks.ts';
import { separatorFor } from '../separator.ts';
import type { PressSettings } from '../settings.ts';
import { findOutOfGamut } from './gamut.ts';
import { withLook } from './look.ts';
import { findShortBleed } from './short-bleed.ts';
import { findTextInks } from './text-inks.ts';

/** Notices of what would print badly. It throws for what could not be printed. */
export async function preflight(root: Box, pictures: Pictures, press: PressSettings): Promise<Finding[]> {
  const { scene, leaves } = survey(root, pictures, press.bleed);
  checkInkLimit(scene.items, press.inkLimit);
  const separator = await separatorFor(press);
  return withLook(scene, (look) => [
    ...findTextInks(leaves, press.blacks, separator),
    ...findOutOfGamut(leaves, look, press.blacks, separator),
    ...findShortBleed(leaves, look, root.size, press.bleed, findDie(root).isShaped),
  ]);
}
