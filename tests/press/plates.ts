import { execFileSync } from 'node:child_process';
import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import sharp from 'sharp';
import { buildPress } from '../support/press.ts';
import { scratchFolder } from '../support/scratch.ts';

const PROCESS = ['Cyan', 'Magenta', 'Yellow', 'Black'];

/** Ghostscript's plates of a file's first page. Places are in units, and inks in percent. */
export async function separate(file: string, dpi = 300) {
  const folder = scratchFolder();
  const flags = ['-q', '-sDEVICE=tiffsep', `-r${dpi}`, '-dEPSCrop', '-dLastPage=1', '-dPDFSTOPONERROR'];
  execFileSync('gs', [...flags, '-o', join(folder, 'p.tif'), file], { stdio: 'pipe' });
  const plates: Record<string, Buffer> = {};
  let width = 0;
  for (const name of readdirSync(folder)) {
    const ink = /\((.*)\)/.exec(name)?.[1];
    if (!ink) continue;
    const { data, info } = await sharp(join(folder, name))
      .extractChannel(0)
      .raw()
      .toBuffer({ resolveWithObject: true });
    [plates[ink], width] = [data, info.width];
  }
  const inkAt = (name: string, pixel: number) => (255 - plates[name][pixel]) / 2.55;
  const pixelAt = (x: number, y: number) => Math.floor((y * dpi) / 300) * width + Math.floor((x * dpi) / 300);
  return {
    plates,
    at: (x: number, y: number) => PROCESS.map((name) => Math.round(inkAt(name, pixelAt(x, y)))),
    exactlyAt: (x: number, y: number) => PROCESS.map((name) => inkAt(name, pixelAt(x, y))),
    spotAt: (name: string, x: number, y: number) => inkAt(name, pixelAt(x, y)),
    most: (...names: string[]) =>
      plates.Black.reduce(
        (most, _, pixel) =>
          Math.max(
            most,
            names.reduce((sum, name) => sum + inkAt(name, pixel), 0),
          ),
        0,
      ),
    /** The pixels that are neither bare nor solid. A vector leaves none. */
    greys: (name: string) => plates[name].filter((byte) => byte > 0 && byte < 255).length,
    solids: (name: string) => plates[name].filter((byte) => byte === 0).length,
  };
}

export async function platesOf(element: unknown, press: object = {}, dpi = 300) {
  return separate((await buildPress({ front: () => element, press: { bleed: 0, ...press } })).path(), dpi);
}
