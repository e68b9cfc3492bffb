/** Strokes on a square of 16. */
const GLYPHS = {
  add: 'M8 3v10M3 8h10',
  back: 'M14 8H2l4-4M2 8l4 4',
  bottom: 'M2 13.5h12M5.5 3v7.5M10.5 6v4.5',
  center: 'M2.5 4h11M5 8h6M3.5 12h9',
  circle: 'M8 2.5a5.5 5.5 0 1 0 .01 0Z',
  close: 'm4 4 8 8M12 4l-8 8',
  component: 'M8 1.8 14.2 8 8 14.2 1.8 8ZM8 6l2 2-2 2-2-2Z',
  container: 'M2.5 5.5v-3h3M10.5 2.5h3v3M13.5 10.5v3h-3M5.5 13.5h-3v-3',
  copy: 'M5.5 5.5h8v8h-8zM2.5 10.5v-8h8',
  down: 'm4 6 4 4 4-4',
  download: 'M8 2v8M4.5 7 8 10.5 11.5 7M3 13.5h10',
  earlier: 'M8 13V3M4 7l4-4 4 4',
  export: 'M8 10V2M4.5 5.5 8 2l3.5 3.5M3 9.5v4h10v-4',
  flip: 'M2 6h11l-3-3M14 10H3l3 3',
  gallery: 'M2.5 2.5h4.2v4.2H2.5zM9.3 2.5h4.2v4.2H9.3zM2.5 9.3h4.2v4.2H2.5zM9.3 9.3h4.2v4.2H9.3z',
  grid: 'M2 3h12v10H2zM2 6.3h12M2 9.7h12M6 3v10',
  help: 'M5.3 5.6a2.7 2.7 0 1 1 3.9 2.5C8.4 8.5 8 9 8 10M8 13v.1',
  justify: 'M2.5 4h11M2.5 8h11M2.5 12h11',
  later: 'M8 3v10M4 9l4 4 4-4',
  left: 'M2.5 4h11M2.5 8h6M2.5 12h9',
  less: 'M3 8h10',
  lock: 'M3.5 7.5h9v6h-9zM5.5 7.5V5a2.5 2.5 0 0 1 5 0v2.5',
  middle: 'M2 8h12M5.5 3v10M10.5 5v6',
  next: 'm6 3 5 5-5 5',
  pencil: 'm2.5 13.5.8-3.3 7.7-7.7L13.5 5l-7.7 7.7Z',
  picture: 'M2 3h12v10H2zM2 11l3.5-3.5L11 13M9.5 11.5l2-2L14 12M10.5 6.2v.1',
  play: 'M4.5 2.5v11l9-5.5z',
  previous: 'M10 3 5 8l5 5',
  print: 'M4.5 5.5v-3h7v3M4.5 11.5H2v-6h12v6h-2.5M4.5 9h7v4.5h-7z',
  redo: 'm10.5 3 3 3-3 3M13.5 6H6a3.5 3.5 0 0 0 0 7h2',
  right: 'M2.5 4h11M7.5 8h6M4.5 12h9',
  square: 'M2.5 2.5h11v11h-11z',
  star: 'm8 2 1.8 3.9 4.2.5-3.1 2.9.8 4.2L8 11.4l-3.7 2.1.8-4.2L2 6.4l4.2-.5Z',
  text: 'M3 4.5V3h10v1.5M8 3v10M6 13h4',
  top: 'M2 2.5h12M5.5 5.5V13M10.5 5.5V10',
  trash: 'M2.5 4.5h11M6 4.5v-2h4v2M4 4.5l.6 9h6.8l.6-9',
  undo: 'm5.5 3-3 3 3 3M2.5 6H10a3.5 3.5 0 0 1 0 7H8',
};

export type GlyphName = keyof typeof GLYPHS;

export const Glyph = ({ name }: { name: GlyphName }) => (
  <svg className="glyph" viewBox="0 0 16 16" aria-hidden="true">
    <path d={GLYPHS[name]} />
  </svg>
);
