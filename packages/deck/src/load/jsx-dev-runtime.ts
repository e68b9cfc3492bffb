import { resolve } from 'node:path';
import { lazyModule } from '@deckle/core';
import { rememberSource } from '@deckle/renderer';
import type { ElementType, Key, ReactElement } from 'react';
import type * as Runtime from 'react/jsx-runtime';

// To import it, Node would read and scan both of React's builds for the names that they export.
const { jsx, jsxs, Fragment } = lazyModule<typeof Runtime>('react/jsx-runtime')();

export { Fragment };

interface JsxSource {
  fileName: string;
  lineNumber: number;
  columnNumber: number;
}

/** React's own `jsxDEV` drops the place of an element, so the deck's JSX is compiled to call this one. */
export function createJsxDev(folder: string) {
  const paths = new Map<string, string>();
  return (
    type: ElementType,
    props: object,
    key: Key | undefined,
    isStatic: boolean,
    source?: JsxSource,
  ): ReactElement => {
    const element = (isStatic ? jsxs : jsx)(type, props, key);
    if (!source) return element;
    const file = paths.get(source.fileName) ?? resolve(folder, source.fileName);
    paths.set(source.fileName, file);
    rememberSource(element.props as object, { file, line: source.lineNumber, column: source.columnNumber });
    return element;
  };
}
