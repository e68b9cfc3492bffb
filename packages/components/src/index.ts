// The JSX vocabulary: typed, documented props over the renderer's few host kinds.
export { Card, type CardProps, type CardSize, readCardSize } from './card.ts';
export { Cell, type CellProps, type CellStyle, Grid, type GridProps } from './grid.ts';
export { Draw, type DrawProps, Icon, type IconProps, Image, type ImageProps } from './pictures.ts';
export type { BoxProps, ContainerProps, Shadow, ShapeProps } from './props.ts';
export {
  Circle,
  type CircleProps,
  Container,
  Ellipse,
  type EllipseProps,
  Line,
  type LineProps,
  Path,
  type PathProps,
  Rectangle,
  RegularPolygon,
  type RegularPolygonProps,
  RoundedRectangle,
  type RoundedRectangleProps,
  Star,
  type StarProps,
} from './shapes.ts';
export {
  Span,
  type SpanProps,
  type SpanStyle,
  TextMarkup,
  type TextMarkupProps,
  type TextProps,
  TextUniform,
} from './text.ts';
export { TuckBox, type TuckBoxProps } from './tuck-box.ts';
