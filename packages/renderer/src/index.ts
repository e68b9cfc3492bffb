// An element becomes a drawing, and a drawing becomes bytes. Nothing here knows of cards, decks or spreadsheets.

export { exportKnownIcons, iconSearchRoots, importKnownIcons } from './assets/icon-sets.ts';
export { openIconSet } from './assets/load-icon.ts';
export { loadPictures } from './assets/load-pictures.ts';
export type { Picture, Pictures } from './assets/picture.ts';
export { adoptKnownFiles, exportKnownFiles, importKnownFiles, type KnownFile } from './assets/picture-files.ts';
export { type Contour, contoursOf } from './contours.ts';
export { type DrawOptions, drawTree, wrapPaints } from './draw-tree.ts';
export {
  cutOf,
  Drawing,
  dieOf,
  findingsOf,
  fitSizesOf,
  inspectNodes,
  type OutputOptions,
  picturesOf,
  placedBoxesOf,
  preflightOf,
  readOutputOptions,
  sceneOf,
} from './drawing.ts';
export { type EncodeOptions, encodeScene, type Format, streamPdf } from './encode/encode-scene.ts';
export { rasterSize } from './encode/rasterize.ts';
export type { Finding } from './finding.ts';
export { IDENTITY, type Matrix, multiply, type Pair, type Rect, rectPath, translation } from './geometry.ts';
export { type FitSize, hasFitGroup } from './layout/fit-groups.ts';
export { escapeMarkup } from './markup/tokenize.ts';
export { collageOf, composeCollage, hashPage, type Placed } from './paint/collage.ts';
export { hashPaint, recordPaint } from './paint/draw/record-paint.ts';
export { roundedPath } from './paint/outline-path.ts';
export { type PackedScene, packScene, unpackScene } from './paint/packed-scene.ts';
export { netLines } from './paint/paint-net.ts';
export { placeScene } from './paint/paint-tree.ts';
export type { Item, Scene } from './paint/scene.ts';
export { forEachLeaf, hashScene } from './paint/scene-queries.ts';
export { restoreScene, type StoredScene, storeScene } from './paint/stored-scene.ts';
export type { PlacedBox } from './placed-boxes.ts';
export { type Die, dieLineOf } from './press/die.ts';
export { encodeEps, encodeProof, type PageSource, type PressSheet, streamPdfX } from './press/on-use.ts';
export { type PressOptions, type PressSettings, pressKey, readPressOptions } from './press/settings.ts';
export { componentSpec, defineComponent } from './react/define-component.ts';
export type { ChildNode, ElementNode, NodeHandle } from './react/elements.ts';
export { type ComponentUse, usesOf } from './react/fibers.ts';
export { loadFastReact } from './react/load-fast-react.ts';
export { hashElements, hashTree, type PackedTree, packTree, unpackTree } from './react/pack-tree.ts';
export { fromPlain, toPlain } from './react/plain-value.ts';
export { rememberSource } from './react/sources.ts';
export { commit, createRoot, type RenderOptions, type Root, render, renderToFile, warmUp } from './render.ts';
export { glyphSample } from './stand-ins/glyph-sample.ts';
export { installedFontsOf, standInScene } from './stand-ins/stand-in-scene.ts';
export type { DrawMeasure, DrawPaint, LayoutBox, LayoutChild, LayoutFunction } from './style/callbacks.ts';
export { cmyk } from './style/cmyk.ts';
export { type Color, readColor } from './style/color.ts';
export type { Font } from './style/font.ts';
export type { ImageRequest, ImageSource } from './style/image-request.ts';
export { INHERITED_PROPS } from './style/inherited-props.ts';
export {
  FILL,
  INFER,
  inch,
  type Length,
  mm,
  type Percentage,
  pt,
  readLength,
  type Size,
  type Spacing,
} from './style/length.ts';
export type { Blend, Net } from './style/nodes.ts';
export {
  conicGradient,
  type GradientStop,
  type ImageFit,
  imagePaint,
  linearGradient,
  type Paint,
  radialGradient,
} from './style/paint.ts';
export { pathOutline, polygonOutline, roundedOutline } from './style/read-outline.ts';
export { SPAN_PROPS } from './style/read-span.ts';
export { starOutline } from './style/star-outline.ts';
export { forgetInstalledFonts, installedFontsState, registeredFontsFingerprint } from './text/fonts/fingerprint.ts';
export {
  type FontInfo,
  type FontRegistration,
  fontRegistrations,
  listFonts,
  registerFont,
  registerFontFor,
  repeatRegistration,
} from './text/fonts/registry.ts';
export { systemFontLookups } from './text/fonts/system-fonts.ts';
export {
  type FontMetrics,
  fontMetrics,
  measureText,
  type TextMeasurement,
} from './text/measure-text.ts';
export { formatTree, type NodeDetails, type TreeNode } from './tree.ts';
