// A nine-slice is one picture, put together on whole pixels at the size at which it is drawn, so it can have no seam.
import { bothEdges, type Edges, type Pair, perAxis, type Rect } from '../geometry.ts';
import { type Picture, uncropped } from './picture.ts';

/** A picture that fills a box, in units, with its corners a pixel to the unit, or smaller if they would not fit. */
export function slicePicture(source: Picture, insets: Edges, box: Pair): Picture {
  const scale = Math.min(1, ...perAxis((axis) => box[axis] / bothEdges(insets, axis)));
  const whole = perAxis((axis) => Math.max(1, Math.round(box[axis] / scale)));
  const { hash, crop } = source;
  return {
    ...source,
    ...uncropped(whole),
    hash: `${hash} ${JSON.stringify([crop, insets, whole])}`,
    plain: false,
    sliced: { hash, whole: source.whole, crop, insets },
  };
}

/** Each of the nine parts that has any pixels: where it lies in the source, and in the result at `size`. */
export function cellsOf(whole: Pair, { crop, insets }: NonNullable<Picture['sliced']>, size: Pair) {
  const [columns, rows] = perAxis((axis) => {
    const [first, length] = axis ? [crop.y, crop.height] : [crop.x, crop.width];
    const cuts = (all: number) => [0, insets.start[axis], Math.max(insets.start[axis], all - insets.end[axis]), all];
    const from = cuts(length).map((at) => first + at);
    const to = cuts(whole[axis]).map((at) => Math.min(size[axis], Math.round((at * size[axis]) / whole[axis])));
    const span = (list: number[], index: number): Pair => {
      const [start, end] = list.slice(index) as Pair;
      return [start, end - start];
    };
    return [0, 1, 2].map((index) => ({ from: span(from, index), to: span(to, index) })).filter(({ to }) => to[1] > 0);
  });
  const rectOf = ([x, width]: Pair, [y, height]: Pair): Rect => ({ x, y, width, height });
  return rows.flatMap((row) =>
    columns.map((column) => ({ from: rectOf(column.from, row.from), to: rectOf(column.to, row.to) })),
  );
}
