export const isDataUri = (source: string): boolean => /^data:/i.test(source);

export const dataUriOf = (type: string, bytes: Buffer): string =>
  `data:image/${type};base64,${bytes.toString('base64')}`;

export function decodeDataUri(uri: string): Buffer {
  const comma = uri.indexOf(',');
  const body = uri.slice(comma + 1);
  const bytes = Buffer.from(body)
    .toString('latin1')
    .replace(/%([0-9a-f]{2})/gi, (_, hex) => String.fromCharCode(Number.parseInt(hex, 16)));
  return Buffer.from(bytes, /;\s*base64\s*$/i.test(uri.slice(0, comma)) ? 'base64' : 'latin1');
}
