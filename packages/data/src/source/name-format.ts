export type TextFormat = 'json' | 'yaml' | 'tsv' | 'csv';

/** The format that a path's extension or, failing that, a media type names. */
export function nameFormat(path: string, mediaType = ''): TextFormat | undefined {
  const name =
    /\.(json|ya?ml|tsv|tab|csv)$/i.exec(path)?.[1] ??
    /[/+-](json|yaml|tab|csv)\b/i.exec(mediaType.split(';')[0] ?? '')?.[1];
  return name?.toLowerCase().replace('yml', 'yaml').replace('tab', 'tsv') as TextFormat | undefined;
}
