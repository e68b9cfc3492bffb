import { useLayoutEffect, useRef, useState } from 'react';
import { Button } from '../../ui/controls.tsx';
import { useStore } from '../../ui/store.ts';
import { useSize } from '../../ui/use-size.ts';
import type { FitGroupEntry } from '../protocol.ts';
import { BoxStops } from './box-stops.tsx';
import { problemsOf } from './card-problems.ts';
import { placeOf } from './cards/drafts.ts';
import { useDrop } from './cards/use-drop.ts';
import { Figure } from './figure.tsx';
import { closeDetail, stepDetail } from './focus.ts';
import { type Item, listedItems } from './items.ts';
import type { PanelProps } from './part.ts';
import { PANELS } from './parts.ts';
import { heldFor, usePictures, useWishInputs, wishFor } from './pictures.ts';
import { ProblemNote } from './problem-list.tsx';
import { state, update } from './state.ts';
import { count, millimetres } from './words.ts';

function describeFitGroup({ name, points, setBy }: FitGroupEntry): string {
  const where = [setBy?.row && `row ${setBy.row}`, setBy?.side === 'back' && 'back'].filter(Boolean).join(', ');
  const cause = setBy ? `set by "${setBy.title}"${where && ` (${where})`}` : 'at which every card fits';
  return `fitGroup "${name}" is ${points}pt, ${cause}`;
}

function Heading({ item, picture }: PanelProps) {
  const items = useStore(listedItems);
  const position = items.findIndex(({ key }) => key === item.key) + 1;
  const { card } = item;
  const facts = [
    state.catalog.decks[item.deck]?.name,
    card?.row && `row ${card.row}`,
    card && count(card.copies, 'copy', 'copies'),
    picture && millimetres(picture.width, picture.height),
    picture?.bleed && `bleed ${millimetres(picture.bleed)}`,
  ];
  return (
    <div className="inspector-head">
      <nav aria-label="Open card">
        <Button glyph="back" title="Close the card (Esc)" onClick={closeDetail}>
          {state.isGrid && item.card ? 'Grid' : 'Gallery'}
        </Button>
        <span id="position" className="note spacer">
          {position ? `${position} / ${items.length}` : ''}
        </span>
        <Button glyph="previous" label="Previous" title="Previous (←)" onClick={() => stepDetail(-1)} />
        <Button glyph="next" label="Next" title="Next (→)" onClick={() => stepDetail(1)} />
      </nav>
      <h2 id="detail-title" aria-live="polite">
        {item.title}
      </h2>
      <p id="detail-facts" className="note">
        {facts.filter(Boolean).join(' · ')}
      </p>
    </div>
  );
}

/** Below the panel, so that one which comes or goes never moves the field that is being typed in. */
function Findings({ item, picture }: PanelProps) {
  const problems = useStore(() => problemsOf(item.key));
  return (
    <div className="findings">
      <div id="detail-problems">
        {problems.map((problem, index) => (
          <ProblemNote key={index} {...problem} where={problem.side ?? ''} />
        ))}
      </div>
      <div id="fit-groups" className="note">
        {picture?.fitGroups?.map((group) => (
          <p key={group.name}>{describeFitGroup(group)}</p>
        ))}
      </div>
    </div>
  );
}

/** One card large, beside the inspector. */
export function Detail({ item }: { item: Item }) {
  const [detail, stage] = [useRef<HTMLElement>(null), useRef<HTMLDivElement>(null)];
  const room = useSize(stage);
  useWishInputs(item);
  const wish = wishFor(item, Math.max(room.width, room.height), true);
  usePictures(room.width ? [wish] : []);
  const picture = useStore(() => heldFor(wish)?.picture);
  const chosen = useStore(() => PANELS.find(({ id }) => id === state.panel));
  const panel = item.card && chosen;
  const [focusedBox, setFocusedBox] = useState<number>();
  useLayoutEffect(() => detail.current?.focus(), [detail]);
  return (
    <section ref={detail} id="detail" aria-labelledby="detail-title" tabIndex={-1}>
      <div ref={stage} id="stage" {...useDrop(item.card && placeOf(item))}>
        <Figure wish={wish} room={room} focusedBox={focusedBox}>
          {panel?.Overlay && picture && <panel.Overlay item={item} picture={picture} />}
        </Figure>
      </div>
      <aside>
        <Heading item={item} picture={picture} />
        {/* A panel with an overlay has its own way through the boxes. */}
        {panel && !panel.Overlay && (
          <BoxStops boxes={picture?.boxes ?? []} chosen={focusedBox} choose={setFocusedBox} />
        )}
        {panel && (
          <nav className="tabs" aria-label="Inspector">
            {PANELS.map(({ id, label }) => (
              <Button key={id} pressed={id === panel.id} onClick={() => update({ panel: id })}>
                {label}
              </Button>
            ))}
          </nav>
        )}
        <div className="panel">{panel && <panel.View item={item} picture={picture} />}</div>
        <Findings item={item} picture={picture} />
      </aside>
    </section>
  );
}
