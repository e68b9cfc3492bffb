// Which nodes a text's `contour` and `around` mean.
import { DeckleError, didYouMean, show } from '@deckle/core';
import type { Node, TextNode } from '../style/nodes.ts';
import { labelOf } from './boxes.ts';
import { isShape } from './text-area.ts';
import type { Visit } from './walk.ts';

export interface Neighbours {
  shape?: Node;
  obstacles: Node[];
}

/** From the node itself up to the root. */
export function lineageOf(visit: Visit | undefined): Node[] {
  const nodes: Node[] = [];
  for (let at = visit; at; at = at.parent) nodes.push(at.box.node);
  return nodes;
}

export function obstacleCycle(text: TextNode, obstacle: Node, reason: string): DeckleError {
  return new DeckleError('layout-cycle', `${labelOf(text)} flows round ${labelOf(obstacle)}, ${reason}`, text.origin);
}

/** Gives a finder of each text's neighbours. Of nodes that share an id, as on a sheet of cards, it takes the nearest. */
export function neighbourFinder(visits: Map<Node, Visit>): (text: TextNode) => Neighbours {
  const below = new Map<string, Map<Node, Node[]>>();
  for (const [node, visit] of visits) {
    if (node.id === undefined) continue;
    const holders = below.get(node.id) ?? new Map<Node, Node[]>();
    below.set(node.id, holders);
    for (const holder of lineageOf(visit)) if (!holders.get(holder)?.push(node)) holders.set(holder, [node]);
  }
  return (text) => {
    const lineage = lineageOf(visits.get(text));
    const obstacles = (text.flow?.around ?? []).flatMap((id) => {
      const found = lineage.map((holder) => below.get(id)?.get(holder)).find(Boolean);
      if (found) return found;
      const mend = didYouMean(id, below.keys()) || ` Give the node that the text is to flow round id=${show(id)}.`;
      throw new DeckleError('invalid-prop', `around names ${show(id)}, but no node has that id.${mend}`, text.origin);
    });
    for (const obstacle of obstacles) {
      if (obstacle === text) throw obstacleCycle(text, obstacle, 'which is the text itself. Name another node.');
      if (lineage.includes(obstacle))
        throw obstacleCycle(text, obstacle, 'which holds the text. To keep the lines inside a shape, set contour.');
      if (lineageOf(visits.get(obstacle)).includes(text))
        throw obstacleCycle(
          text,
          obstacle,
          'which is inline in it, and so goes where its lines do. Move it out of the text.',
        );
    }
    const shape = text.flow?.contour ? lineage.find(isShape) : undefined;
    if (shape || !text.flow?.contour) return { shape, obstacles };
    const message =
      'contour keeps the lines inside the shape round the text, but it is in none. Put it in a Circle, a Path or another shape.';
    throw new DeckleError('invalid-prop', message, text.origin);
  };
}
