// What every package needs: errors, limits, readers of options, hashes and files. No React, no Skia.
export { BoundedCache } from './cache.ts';
export { csvCell } from './csv-cell.ts';
export { eachAtOnce } from './each-at-once.ts';
export {
  attempt,
  DeckleError,
  type ErrorCode,
  locate,
  messageOf,
  type Origin,
  type SourceLocation,
  show,
} from './errors.ts';
export { distinctNames, nameKey, safeName } from './files/file-names.ts';
export { formatOfFile, PICTURE_NAME, pathOfFile } from './files/file-path.ts';
export { explainMissing, noteFile, observeFiles, resolvePath } from './files/find-file.ts';
export { readLargeText } from './files/read-text.ts';
export { hasSettled, stampOf } from './files/stamp.ts';
export { type FileWatcher, watchFiles } from './files/watch-files.ts';
export { isHeld, whenFree } from './files/when-free.ts';
export { PARTIAL_FILE, removeFile, writeError, writeWhole } from './files/write-file.ts';
export { groupBy } from './group-by.ts';
export { hashBytes } from './hash.ts';
export { lazy, lazyLibrary, lazyModule } from './lazy.ts';
export { type Limits, limitError, resolveLimits } from './limits.ts';
export { loadPeer } from './load-peer.ts';
export { escapeMarks, patternWithMarks, unescapeMarks } from './markdown-marks.ts';
export { breathe, createGate } from './pace.ts';
export { addCommand, packageManagerAt } from './package-manager.ts';
export { chunkData, isIntact, PNG_SIGNATURE, type PngChunk, pngChunk, pngChunks } from './png-chunks.ts';
export {
  invalid,
  isCount,
  isPlainObject,
  isRecord,
  optional,
  readAllow,
  readBoolean,
  readChoice,
  readFields,
  readFunction,
  readKeyword,
  readNumber,
  readOptions,
  readString,
} from './read.ts';
export { clearImmediate, clearTimeout, now, setImmediate, setTimeout } from './real-timers.ts';
export { codeFrame, formatSource, sourceOfThrow } from './report/code-frame.ts';
export { nameRow } from './report/name-row.ts';
export { asArgument, count, noPaint, paintFor, printable, shortPath, type TerminalPaint } from './report/terminal.ts';
export { stopAfter } from './stop-after.ts';
export { didYouMean, nearNames } from './suggest.ts';
export { V8_FLAGS } from './v8-flags.ts';
export {
  type Allow,
  isNotice,
  isWarning,
  NOTICE_CODES,
  type Notice,
  type NoticeCode,
  WARNING_CODES,
  type Warning,
  type WarningCode,
} from './warnings.ts';
