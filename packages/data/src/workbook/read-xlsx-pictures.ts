import type { Place } from '../cells.ts';
import type { Zip } from './open-zip.ts';
import { readLinks } from './read-xlsx-links.ts';
import { walkXml } from './walk-xml.ts';

/** The cells in which a tab's floating pictures start. One that lies across several columns belongs to no cell. */
export async function readXlsxPictures(zip: Zip, tabPart: string): Promise<Place[]> {
  const places: Place[] = [];
  let anchor: Record<string, string> = {};
  let [corner, field, isPicture] = ['', '', false];
  for (const { type, part } of await readLinks(zip, tabPart)) {
    if (type !== 'drawing') continue;
    await walkXml(zip, part, {
      open(name) {
        if (name.endsWith('Anchor')) [anchor, isPicture] = [{}, false];
        else if (name === 'from' || name === 'to') corner = name;
        else if (name === 'col' || name === 'row') field = `${corner} ${name}`;
        else if (name === 'blip') isPicture = true;
      },
      text(text) {
        if (field) anchor[field] = (anchor[field] ?? '') + text;
      },
      close(name) {
        field = '';
        if (!name.endsWith('CellAnchor') || !isPicture) return;
        const index = Number(anchor['from col']);
        if (Number(anchor['to col'] ?? index) - index < 2)
          places.push({ index, number: Number(anchor['from row']) + 1 });
      },
    });
  }
  return places;
}
