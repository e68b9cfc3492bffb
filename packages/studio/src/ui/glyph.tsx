/** Strokes on a square of 16. */
const GLYPHS = {
  add: 'M8 3v10M3 8h10',
  back: 'M14 8H2l4-4M2 8l4 4',
  close: 'm4 4 8 8M12 4l-8 8',
  copy: 'M5.5 5.5h8v8h-8zM2.5 10.5v-8h8',
  down: 'm4 6 4 4 4-4',
  download: 'M8 2v8M4.5 7 8 10.5 11.5 7M3 13.5h10',
  flip: 'M2 6h11l-3-3M14 10H3l3 3',
  gallery: 'M2.5 2.5h4.2v4.2H2.5zM9.3 2.5h4.2v4.2H9.3zM2.5 9.3h4.2v4.2H2.5zM9.3 9.3h4.2v4.2H9.3z',
  grid: 'M2 3h12v10H2zM2 6.3h12M2 9.7h12M6 3v10',
  help: 'M5.3 5.6a2.7 2.7 0 1 1 3.9 2.5C8.4 8.5 8 9 8 10M8 13v.1',
  lock: 'M3.5 7.5h9v6h-9zM5.5 7.5V5a2.5 2.5 0 0 1 5 0v2.5',
  next: 'm6 3 5 5-5 5',
  picture: 'M2 3h12v10H2zM2 11l3.5-3.5L11 13M9.5 11.5l2-2L14 12M10.5 6.2v.1',
  previous: 'M10 3 5 8l5 5',
  redo: 'm10.5 3 3 3-3 3M13.5 6H6a3.5 3.5 0 0 0 0 7h2',
  trash: 'M2.5 4.5h11M6 4.5v-2h4v2M4 4.5l.6 9h6.8l.6-9',
  undo: 'm5.5 3-3 3 3 3M2.5 6H10a3.5 3.5 0 0 1 0 7H8',
};

export type GlyphName = keyof typeof GLYPHS;

export const Glyph = ({ name }: { name: GlyphName }) => (
  <svg className="glyph" viewBox="0 0 16 16" aria-hidden="true">
    <path d={GLYPHS[name]} />
  </svg>
);
