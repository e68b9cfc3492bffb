import { messageOf } from '@deckle/core';
import { isAutomatic } from '@deckle/deck';
import { type ChildNode, type Drawing, type ElementNode, encodeScene, inch, sceneOf } from '@deckle/renderer';
import { type ProjectCard, taskFor } from '../../child/load-project.ts';
import { bleedOf, drafterOf } from '../../child/picture-card.ts';
import { takeTurn } from '../../child/take-turn.ts';
import type { Side } from '../../protocol.ts';
import type { DesignCalls, DrawnOutline } from '../calls.ts';
import type { Layers } from '../protocol.ts';
import { listColumns } from './list-columns.ts';
import { listParts, markElements } from './list-parts.ts';
import { sourceTexts } from './source-texts.ts';

type Draw = (elements: ChildNode[], isDraft: boolean) => Promise<Drawing>;

function withParts<T>(
  entry: ProjectCard,
  side: Side,
  use: (listed: ReturnType<typeof listParts>, tree: ChildNode[], draw: Draw) => Promise<T>,
): Promise<T> {
  if (entry.skipped) return Promise.reject(new Error(entry.skipped.message));
  return takeTurn(taskFor(entry, side), 'now', () =>
    drafterOf(entry).withElements(entry.card, side, async (tree, draw) => {
      const marks = markElements(tree);
      return use(listParts(await draw(tree, true), marks), tree, draw);
    }),
  );
}

export async function outlineCard(entry: ProjectCard, side: Side): Promise<DrawnOutline> {
  const { plan } = entry;
  const { deck } = plan;
  const head = { deck: deck.name, texts: sourceTexts, isAutomatic: isAutomatic(deck) };
  const failed = (problem: string) => ({ ...head, columns: [], parts: [], problem });
  if (!deck[side]) return failed('This deck has no back.');
  return withParts(entry, side, async ({ parts }) => ({ ...head, columns: listColumns(plan), parts })).catch((error) =>
    failed(error?.code === 'empty-root' ? `This card has no ${side}.` : messageOf(error)),
  );
}

/** A copy of a tree in which some elements have other props. Nothing that places a box is among them. */
function restyle(nodes: ChildNode[], propsFor: (element: ElementNode) => object | undefined): ChildNode[] {
  return nodes.map((node) => {
    const given = 'text' in node ? undefined : propsFor(node);
    if ('text' in node || !given) return node;
    const own = Object.entries(given).filter(([name]) => node.spec?.accepts.has(name));
    const children = 'opacity' in given ? node.children : restyle(node.children, propsFor);
    return { ...node, props: { ...node.props, ...Object.fromEntries(own) }, children };
  });
}

/** So that the page can move the very box with the pointer, and show what lies under it. */
export function drawLayers(entry: ProjectCard, request: Parameters<DesignCalls['layers']>[0]): Promise<Layers> {
  const { plan } = entry;
  return withParts(entry, request.side, async ({ elements }, tree, draw) => {
    const lifted = new Set<ChildNode>(elements[request.part]);
    const holds = (node: ChildNode): boolean => lifted.has(node) || ('children' in node && node.children.some(holds));
    const hidden = { opacity: 0 };
    const unpainted = ({ props, spec }: ElementNode) => ({
      fill: 'transparent',
      // A stroke that was not there would take room.
      ...((props.stroke || !/^(Card|Grid|Cell)$/.test(spec?.name ?? '')) && { stroke: 'transparent' }),
      shadow: false,
      clip: false,
    });
    async function paint(propsFor: Parameters<typeof restyle>[1]): Promise<string> {
      const scene = sceneOf(await draw(restyle(tree, propsFor), false), request.bleed ? bleedOf(plan) : 0);
      const dpi = (inch(1) * request.pixels) / Math.max(scene.width, scene.height, 1);
      const png = await encodeScene(scene, 'png', { dpi, limits: plan.limits });
      return `data:image/png;base64,${png.toString('base64')}`;
    }
    return {
      rest: await paint((element) => (lifted.has(element) ? hidden : {})),
      part: await paint((element) => (lifted.has(element) ? undefined : holds(element) ? unpainted(element) : hidden)),
    };
  });
}
