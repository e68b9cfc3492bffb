import { csvCell, DeckleError } from '@deckle/core';
import {
  dieLineOf,
  encodeEps,
  IDENTITY,
  inch,
  type Matrix,
  multiply,
  type PackedScene,
  type Pair,
  type PressSettings,
  type PressSheet,
  placeScene,
  pressKey,
  readPressOptions,
  streamPdfX,
  translation,
  unpackScene,
} from '@deckle/renderer';
import { cacheKey } from '../build/cache-key.ts';
import type { CardSide, SidedCard } from '../card-side.ts';
import { isSameSize, showSize, sizeOf, turnLeft, turnRight } from '../print/measures.ts';
import { fitBack, pieceOf, SAME_CUT } from '../print/pieces.ts';
import { checkDeckPieces } from '../print/print-job.ts';
import type { CreateExporter, ExportJob } from './exporter.ts';
import { createPunchboards, type Order, type PressedPage as Page } from './punchboards.ts';
import { isLandscape, uprightSize } from './stand-up.ts';

/** How a side lies on its page: the size of the trim, and the way from the side's own top left to that of the trim. */
interface Placing {
  trim: Pair;
  matrix: Matrix;
}

const asItIs = (side: CardSide): Placing => ({ trim: sizeOf(side), matrix: IDENTITY });

function pageOf(
  label: string,
  packed: PackedScene | undefined,
  { trim, matrix }: Placing,
  bleed: number,
  { die, folds, withoutSpots }: { die?: string; folds?: string; withoutSpots?: boolean },
): Page {
  const toPage = multiply(translation(bleed, bleed), matrix);
  const sheet = (): PressSheet => ({
    scene: {
      width: trim[0] + 2 * bleed,
      height: trim[1] + 2 * bleed,
      items: packed ? [placeScene(unpackScene(packed), multiply(toPage, translation(-bleed, -bleed)))] : [],
    },
    bleed,
    dies: die ? [{ d: die, folds, matrix: toPage }] : [],
    withoutSpots,
  });
  const id = JSON.stringify([packed?.id, trim, matrix, die]);
  return { label, sheet, id, isHashed: !packed || packed.hash !== undefined };
}

/** The deck's settings. `--bleed` wins over its own. */
export function pressOf({ plan, bleed }: Pick<ExportJob, 'plan' | 'bleed'>): PressSettings {
  const press = readPressOptions(plan.deck.press, plan.baseDir);
  return { ...press, bleed: bleed ?? press.bleed };
}

function putPdfX({ plan, dpi = 300, signal, put }: ExportJob, path: string, pages: Page[], press: PressSettings) {
  const title = plan.deck.name;
  const facts = [path, title, dpi, pressKey(press), process.env.SOURCE_DATE_EPOCH, pages.map(({ id }) => id)];
  return put({
    path,
    key: pages.every(({ isHashed }) => isHashed) ? cacheKey([], facts) : undefined,
    make: () => streamPdfX(pages, title, { press, dpi, limits: plan.limits, signal }),
  });
}

/** Gives a function that gives the first page of those that look alike. */
function sharePages(): (page: Page) => Page {
  const first = new Map<string, Page>();
  return (page) => first.get(page.id) ?? (first.set(page.id, page).get(page.id) as Page);
}

const backLabel = (card: SidedCard) => `${pieceOf(card).label}, on its back`;

/** Every front once, then every different back, and a list of how many to make of which. */
export const pressFiles: CreateExporter = (job) => {
  const press = pressOf(job);
  const share = sharePages();
  const single: Order[] = [];
  const boards = press.punchboard && createPunchboards(press, press.punchboard);
  const pageFor = async (label: string, side: CardSide, placing: Placing) =>
    pageOf(label, await side.packAt(press.bleed), placing, press.bleed, {
      die: dieLineOf(side.die, press),
      folds: side.die.folds,
    });
  return {
    async card(card, index) {
      if (boards) return boards.add(card, index);
      const { title, copies, front, back } = card;
      const piece = pieceOf(card);
      const behind = back && { trim: sizeOf(front), matrix: fitBack(piece, back) };
      single[index] = {
        title,
        copies,
        size: showSize(sizeOf(front)),
        front: await pageFor(piece.label, front, asItIs(front)),
        back: back && behind && share(await pageFor(backLabel(card), back, behind)),
      };
    },
    async finish() {
      if (boards) checkDeckPieces(job.plan, job.plan.cards);
      const orders = (await boards?.orders(job.signal)) ?? single;
      const pages = [...orders.map(({ front }) => front), ...new Set(orders.flatMap(({ back }) => back ?? []))];
      await putPdfX(job, 'press.pdf', pages, press);
      const numbers = new Map(pages.map((page, index) => [page, index + 1]));
      const rows = orders.map(({ title, copies, size, front, back }) => [
        csvCell(title),
        copies,
        size,
        numbers.get(front),
        back && numbers.get(back),
      ]);
      // Without the byte-order mark, Excel misreads names that are not ASCII.
      const text = `\uFEFF${['name,quantity,size,front page,back page', ...rows].join('\n')}\n`;
      await job.put({ path: 'press-quantities.csv', key: cacheKey([], text), make: async () => Buffer.from(text) });
    },
  };
};

/** Every copy, upright, its back before its front. The printer's rules win over the deck's settings, but for `black`. */
export const driveThruFiles: CreateExporter = (job) => {
  const { plan } = job;
  const rules = { standard: 'x1a', profile: 'swop', inkLimit: 240, bleed: inch(1 / 8) } as const;
  const press = readPressOptions({ black: plan.deck.press?.black, ...rules }, plan.baseDir);
  const share = sharePages();
  const orders: { label: string; trim: Pair; copies: number; pages: Page[] }[] = [];
  async function pageFor(label: string, side: CardSide | undefined, trim: Pair, turn: typeof turnLeft) {
    const own = side ? uprightSize(side) : trim;
    const centre = translation((trim[0] - own[0]) / 2, (trim[1] - own[1]) / 2);
    const matrix = side && isLandscape(side) ? multiply(centre, turn(sizeOf(side))) : centre;
    return share(pageOf(label, await side?.packAt(press.bleed), { trim, matrix }, press.bleed, { withoutSpots: true }));
  }
  return {
    async card(card, index) {
      const { front, back, copies } = card;
      const piece = pieceOf(card);
      const [{ label }, trim] = [piece, uprightSize(front)];
      if (front.die.isShaped)
        throw new DeckleError(
          'print',
          `${label} needs a die to cut it, and DriveThruCards takes none. Make it a Card, or use the format "press".`,
        );
      if (back) fitBack(piece, back);
      // A card is turned over on its long edge, so a landscape back must lie the other way from its front.
      const pages = [
        await pageFor(backLabel(card), back, trim, turnRight),
        await pageFor(label, front, trim, turnLeft),
      ];
      orders[index] = { label, trim, copies, pages };
    },
    async finish() {
      const [first] = orders;
      const odd = first && orders.find(({ trim }) => !isSameSize(trim, first.trim, SAME_CUT));
      if (odd)
        throw new DeckleError(
          'print',
          `${odd.label} is ${showSize(odd.trim)}, but the first card is ${showSize(first.trim)}. A file for DriveThruCards has one size, so put it in a deck of its own.`,
        );
      const pages = orders.flatMap((order) => Array.from({ length: order.copies }, () => order.pages).flat());
      await putPdfX({ ...job, dpi: 300 }, 'drivethrucards.pdf', pages, press);
    },
  };
};

/** One file for each side of each card, as its page of `press`. */
export const epsFiles: CreateExporter = (job) => {
  const { plan, dpi = 300, signal, put } = job;
  const press = pressOf(job);
  return {
    async card({ name, front, back }) {
      for (const [side, suffix] of [
        [front, ''],
        [back, '.back'],
      ] as const) {
        if (!side) continue;
        const { sheet, id, isHashed } = pageOf(name, await side.packAt(press.bleed), asItIs(side), press.bleed, {
          die: dieLineOf(side.die, press),
          folds: side.die.folds,
        });
        await put({
          path: `eps/${name}${suffix}.eps`,
          card: name,
          key: isHashed ? cacheKey([], ['eps', id, dpi, pressKey(press)]) : undefined,
          make: () => encodeEps(sheet(), { press, dpi, limits: plan.limits, signal }),
        });
      }
    },
  };
};
