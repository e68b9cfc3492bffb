import { posix } from 'node:path';
import type { Zip } from './open-zip.ts';
import { walkXml } from './walk-xml.ts';

export interface Link {
  id?: string;
  type: string;
  part: string;
}

/** The parts that a part refers to; `''` stands for the archive itself. */
export async function readLinks(zip: Zip, owner: string): Promise<Link[]> {
  const folder = posix.dirname(owner);
  const list = posix.join(folder, '_rels', `${posix.basename(owner)}.rels`);
  const links: Link[] = [];
  if (!zip.has(list)) return links;
  await walkXml(zip, list, {
    open(_, { Id: id, Type: type = '', Target: target }) {
      if (!target) return;
      const part = target.startsWith('/') ? target.slice(1) : posix.join(folder, target);
      links.push({ id, type: posix.basename(type), part });
    },
  });
  return links;
}
