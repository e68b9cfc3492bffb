import { type KeyboardEvent, useEffect, useRef } from 'react';
import { Glyph } from '../../../ui/glyph.tsx';
import type { GlyphName } from '../../../ui/glyphs.ts';
import { useStore } from '../../../ui/store.ts';
import type { Outline, Part } from '../../design/protocol.ts';
import { arrangeByKey } from './actions.ts';
import { design, select, setDesign } from './design-state.ts';
import { isRearranging } from './edit-queue.ts';
import { focusCard } from './overlay.tsx';

interface Row {
  part: Part;
  depth: number;
  /** Undefined for one with nothing in it. */
  isOpen?: boolean;
}

export function glyphOf({ kind, name }: Part): GlyphName {
  if (kind === 'image') return name === 'Icon' ? 'star' : 'picture';
  if (kind === 'component' || kind === 'text' || kind === 'grid') return kind;
  return name === 'Container' || kind === 'cell' ? 'container' : /Rectangle|Card/.test(name) ? 'square' : 'circle';
}

/** Components are folded at first, but for those that hold the whole card. */
function rowsOf({ parts }: Outline, unfolded: ReadonlyMap<string, boolean>): Row[] {
  const parents = new Set(parts.map(({ parent }) => parent));
  const root = parts.findIndex(({ box }) => box);
  const rows = new Map<number | undefined, Row>();
  for (const [index, part] of parts.entries()) {
    const above = rows.get(part.parent);
    if (part.parent !== undefined && !above?.isOpen) continue;
    const isOpen = unfolded.get(part.key) ?? (index <= root || /^(box|grid|cell)$/.test(part.kind));
    rows.set(index, { part, depth: above ? above.depth + 1 : 0, isOpen: parents.has(index) ? isOpen : undefined });
  }
  return [...rows.values()];
}

const fold = ({ key }: Part, isOpen: boolean) => setDesign({ unfolded: new Map(design.unfolded).set(key, isOpen) });
const choose = (part?: Part) => part && !isRearranging() && select(part.key);

export function PartTree({ outline }: { outline: Outline }) {
  const rows = rowsOf(
    outline,
    useStore(() => design.unfolded),
  );
  const selected = useStore(() => design.selected);
  const tree = useRef<HTMLDivElement>(null);
  const current = rows.find(({ part }) => part.key === selected);
  const shown = current?.part.key;
  useEffect(() => {
    if (shown) tree.current?.querySelector('[aria-selected=true]')?.scrollIntoView({ block: 'nearest' });
  }, [shown]);

  function onKeyDown(event: KeyboardEvent) {
    const index = current ? rows.indexOf(current) : -1;
    const go = (to: number) => () => choose(rows[to]?.part);
    const keys: Record<string, () => unknown> = {
      ArrowDown: go(index + 1),
      ArrowUp: go(Math.max(0, index - 1)),
      Home: go(0),
      End: go(rows.length - 1),
      ArrowRight: () => (current?.isOpen === false ? fold(current.part, true) : current?.isOpen && go(index + 1)()),
      ArrowLeft: () =>
        current?.isOpen ? fold(current.part, false) : choose(outline.parts[current?.part.parent ?? -1]),
      Enter: focusCard,
    };
    if (!arrangeByKey(event)) {
      if (!keys[event.key] || event.altKey) return;
      keys[event.key]?.();
    }
    event.preventDefault();
  }

  return (
    <div
      ref={tree}
      className="design-tree"
      role="tree"
      aria-label="Boxes"
      aria-activedescendant={current && `part-${rows.indexOf(current)}`}
      tabIndex={0}
      onKeyDown={onKeyDown}
      onPointerLeave={() => setDesign({ hovered: undefined })}
    >
      {rows.map(({ part, depth, isOpen }, index) => (
        // biome-ignore lint/a11y/useFocusableInteractive lint/a11y/useKeyWithClickEvents: the tree has the focus and the keys.
        <div
          key={part.key}
          id={`part-${index}`}
          role="treeitem"
          aria-level={depth + 1}
          aria-expanded={isOpen}
          aria-selected={part.key === selected}
          data-kind={part.kind}
          style={{ paddingLeft: Math.min(depth, 9) * 11 }}
          onClick={() => choose(part)}
          onPointerEnter={() => setDesign({ hovered: part.key })}
        >
          <span className="twist" onPointerDown={() => isOpen !== undefined && fold(part, !isOpen)}>
            {isOpen !== undefined && <Glyph name={isOpen ? 'down' : 'next'} />}
          </span>
          <Glyph name={glyphOf(part)} />
          <span className="part-name">
            {part.kind === 'text' && part.label ? part.label : part.name}
            {part.kind !== 'text' && part.label && <span className="note"> {part.label}</span>}
          </span>
        </div>
      ))}
    </div>
  );
}
