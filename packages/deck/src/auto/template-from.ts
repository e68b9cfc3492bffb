/** Loads the writer on use, so that neither it nor React is part of what `deckle init` starts with. */
export async function templateFrom(source: string, folder: string) {
  return (await import('./write-template.ts')).writeTemplate(source, folder);
}
