// Makes the press profiles that ship, and the table of likenesses for `cmyk()`. It needs Debian's argyll and
// icc-profiles-free, and takes a minute or two. With --likeness it makes only the table, from the SWOP profile.
import { execFileSync } from 'node:child_process';
import { copyFileSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import * as lcms from 'lcms-wasm';
import { root } from './source-hash.mjs';

const FOLDER = join(root, 'packages/renderer/src/press/profiles');
const PROFILES = [
  {
    name: 'swop',
    data: 'TR003',
    limit: 240,
    title: 'SWOP coated grade 3 (CGATS TR 003), 240% ink',
    credit: 'Made for Deckle from the data of ANSI/CGATS/SWOP TR 003-2007. zlib licence',
  },
  {
    name: 'fogra39',
    data: 'FOGRA39L',
    limit: 300,
    title: 'Coated offset (FOGRA39L), 300% ink',
    credit: "Made for Deckle from Fogra's FOGRA39L data. zlib licence",
  },
];
/** Black ink starts a tenth of the way from white, so that pale tints have no dark dots, and ends solid. */
const BLACK_CURVE = ['-kp', '0', '0.1', '0.95', '1', '0.9'];
/** Of each ink, as in style/cmyk.ts. */
const STEPS = 11;

function makeProfile({ name, data, limit, title, credit }) {
  const cwd = mkdtempSync(join(tmpdir(), 'deckle-profile-'));
  copyFileSync(`/usr/share/color/icc/${data}.ti3`, join(cwd, `${data}.ti3`));
  const names = ['-D', title, '-C', credit, '-O', join(FOLDER, `${name}.icc`)];
  execFileSync('colprof', ['-qm', '-nc', '-Zr', ...BLACK_CURVE, `-l${limit}`, '-L100', ...names, data], { cwd });
  rmSync(cwd, { recursive: true });
}

async function makeLikenesses() {
  const engine = await lcms.instantiate();
  const bytes = readFileSync(join(FOLDER, 'swop.icc'));
  const transform = engine.cmsCreateTransform(
    engine.cmsOpenProfileFromMem(bytes, bytes.length),
    lcms.TYPE_CMYK_16,
    engine.cmsCreate_sRGBProfile(),
    lcms.TYPE_RGB_8,
    lcms.INTENT_RELATIVE_COLORIMETRIC,
    lcms.cmsFLAGS_BLACKPOINTCOMPENSATION | lcms.cmsFLAGS_NOOPTIMIZE,
  );
  const inks = Uint16Array.from({ length: 4 * STEPS ** 4 }, (_, at) => {
    const step = Math.floor((at >> 2) / STEPS ** (3 - (at & 3))) % STEPS;
    return Math.round((step * 0xffff) / (STEPS - 1));
  });
  writeFileSync(
    join(root, 'packages/renderer/src/style/likeness.bin'),
    engine.cmsDoTransform(transform, inks, STEPS ** 4),
  );
}

if (!process.argv.includes('--likeness')) PROFILES.forEach(makeProfile);
await makeLikenesses();
