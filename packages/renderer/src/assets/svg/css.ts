// As much of CSS's syntax as SVG art needs.

export interface Declaration {
  name: string;
  value: string;
  important: boolean;
}

/** Cuts at a separator, but not inside quotes or brackets. `}` cuts after each whole block, and keeps it. */
export function splitCss(text: string, separators: string): string[] {
  const parts: string[] = [];
  let [start, depth] = [0, 0];
  for (const { 0: token, index } of text.matchAll(/\\.|"(?:\\.|[^"\\])*"|'(?:\\.|[^'\\])*'|[()[\]{};, ]/g)) {
    if ('([{'.includes(token)) depth++;
    else if (')]}'.includes(token)) depth = Math.max(0, depth - 1);
    if (depth || !separators.includes(token)) continue;
    parts.push(text.slice(start, token === '}' ? index + 1 : index));
    start = index + 1;
  }
  return [...parts, text.slice(start)].map((part) => part.trim()).filter(Boolean);
}

/** What a sheet or a block holds: statements, and blocks with their heads. */
export function readBlock(text: string): { head: string; body?: string }[] {
  return splitCss(text.replace(/\/\*[\s\S]*?\*\//g, ''), ';}').map((part) => {
    const open = part.endsWith('}') ? part.indexOf('{') : -1;
    return open < 0 ? { head: part } : { head: part.slice(0, open).trim(), body: part.slice(open + 1, -1) };
  });
}

export function readDeclarations(text: string | undefined): Declaration[] {
  if (!text) return [];
  return readBlock(text).flatMap(({ head, body }) => {
    const [, name, rest = ''] = (body === undefined && /^([\w-]+)\s*:([\s\S]*)$/.exec(head)) || [];
    const value = rest.replace(/!\s*important$/i, '');
    return name ? [{ name, value: value.trim(), important: value !== rest }] : [];
  });
}

export const writeDeclarations = (declarations: Pick<Declaration, 'name' | 'value'>[]): string =>
  declarations.map(({ name, value }) => `${name}:${value}`).join(';');

export const PIXELS_PER_UNIT: Record<string, number> = {
  px: 1,
  pt: 96 / 72,
  pc: 16,
  in: 96,
  cm: 96 / 2.54,
  mm: 96 / 25.4,
  rem: 16,
};

/** A length in user units. `whole` is what 100% stands for. */
export function readSvgLength(value: string | undefined, em: number, whole: number): number | undefined {
  const [, number, unit = 'px'] = /^\s*([+-]?[\d.]+(?:e[+-]?\d+)?)([a-z]{2,3}|%)?\s*$/i.exec(value ?? '') ?? [];
  const scale = { ...PIXELS_PER_UNIT, em, ex: em / 2, '%': whole / 100 }[unit.toLowerCase()];
  const length = Number(number) * (scale ?? Number.NaN);
  return Number.isFinite(length) ? length : undefined;
}
