import { rectPath } from '../geometry.ts';
import type { ImageItem, Item } from '../paint/scene.ts';
import { someGroup } from '../paint/scene-queries.ts';
import { mm } from '../style/length.ts';
import { inkLineWork } from './line-work.ts';
import type { PressSettings } from './settings.ts';

/** A larger picture is art, and no icon. */
const LARGEST_ICON = mm(40);

const mayBeIcon = (item: Item): item is ImageItem =>
  item.type === 'image' &&
  item.picture.format === 'svg' &&
  !item.picture.sliced &&
  !item.picture.fixedStrokes &&
  Boolean(item.picture.ink || Math.max(item.rect.width, item.rect.height) <= LARGEST_ICON);

async function withIconPaths(items: Item[]): Promise<Item[]> {
  if (!someGroup(items, (group) => group.items.some(mayBeIcon))) return items;
  const { asShapes } = await import('./svg-shapes.ts');
  const convert = (list: Item[]): Promise<Item[]> =>
    Promise.all(
      list.map(async (item): Promise<Item> => {
        if (item.type === 'group') return { ...item, items: await convert(item.items) };
        if (!mayBeIcon(item)) return item;
        const shapes = await asShapes(item);
        return shapes === item ? item : { type: 'group', clip: { d: rectPath(item.rect) }, items: [shapes] };
      }),
    );
  return convert(items);
}

/** A scene's items as a press takes them: icons as paths, and black line work in black ink. */
export const prepareItems = async (items: Item[], { blacks }: PressSettings): Promise<Item[]> =>
  inkLineWork(await withIconPaths(items), blacks);
