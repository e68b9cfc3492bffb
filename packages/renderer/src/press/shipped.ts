/** A file that ships with Deckle. The bundle copies the folder to lie beside whichever chunk holds this. */
export const shippedFile = (name: string): URL => new URL(`./profiles/${name}`, import.meta.url);
