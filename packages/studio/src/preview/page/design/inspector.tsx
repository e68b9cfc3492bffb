import { useEffect, useState } from 'react';
import { Button, Segments } from '../../../ui/controls.tsx';
import { Glyph } from '../../../ui/glyph.tsx';
import { useCanEdit } from '../edits.ts';
import { millimetres } from '../words.ts';
import { arrange } from './actions.ts';
import { askAbout, setDesign } from './design-state.ts';
import { queueEdit } from './edit-queue.ts';
import { contentProp, fieldsOf } from './fields.ts';
import { arrangedFor, type Box, coverOf, movableOf, parentBoxOf } from './geometry.ts';
import { placingProps, raising } from './motion-props.ts';
import { glyphOf } from './part-tree.tsx';
import { type PartProps, PropInput } from './prop-field.tsx';
import { SourceLink } from './source-link.tsx';

function Content({ outline, part }: PartProps) {
  const name = contentProp(part);
  if (!name) return null;
  const isText = name === 'children';
  const label = isText
    ? part.name === 'TextMarkup'
      ? 'Words, with markup'
      : 'Words'
    : name === 'src'
      ? 'Picture'
      : 'Icon';
  const columns = name === 'name' ? [] : outline.columns.filter(({ picture }) => isText || picture);
  return (
    <div className="props">
      <PropInput {...{ outline, part }} field={{ name, label, control: { type: isText ? 'words' : 'line' } }}>
        <div className="choosers">
          {!isText && (
            <Button
              className="outlined"
              onClick={() => setDesign({ picker: { type: name === 'src' ? 'picture' : 'icon', key: part.key } })}
            >
              Choose…
            </Button>
          )}
          {columns.length > 0 && (
            <select
              className="input"
              aria-label="Show a column"
              value=""
              onChange={({ target: { value: column } }) =>
                queueEdit({ key: part.key, make: () => ({ type: 'bind', column }) })
              }
            >
              <option value="" hidden>
                Show a column…
              </option>
              {columns.map(({ key }) => (
                <option key={key}>{key}</option>
              ))}
            </select>
          )}
        </div>
      </PropInput>
    </div>
  );
}

function Placing({ outline, part }: PartProps) {
  const parent = parentBoxOf(outline, part);
  const layout = parent?.props.layout;
  const hasFlow = parent && (!layout || layout.value === 'vertical' || layout.value === 'horizontal');
  if (!hasFlow || part.box?.placing === 'fixed' || part.kind === 'line') return null;
  const isFree = part.box?.placing === 'free';
  const choose = (free: boolean) => () =>
    free !== isFree &&
    queueEdit({ key: part.key, make: (now, all) => ({ type: 'set', props: placingProps(all, now as Box, free) }) });
  return (
    <Segments label="Placing">
      <Button pressed={!isFree} title="It takes its turn among its neighbours" onClick={choose(false)}>
        In the flow
      </Button>
      <Button pressed={isFree} title="It lies at X and Y, and takes no room" onClick={choose(true)}>
        Free
      </Button>
    </Segments>
  );
}

/** A box that was dragged under a later one is out of sight, and reordering helps only among neighbours. */
function Covered({ outline, part }: PartProps) {
  const box = movableOf(outline, part);
  const cover = box === part && box.kind !== 'line' && coverOf(outline, box);
  if (!cover) return null;
  return (
    <p className="shared covered">
      It lies under {cover.name}.
      <Button
        className="outlined"
        onClick={() => queueEdit({ key: part.key, make: (now, all) => raising(all, now as Box) })}
      >
        Bring to front
      </Button>
    </p>
  );
}

function Suggestions({ hasFonts }: { hasFonts: boolean }) {
  const [families, setFamilies] = useState<string[]>([]);
  useEffect(() => {
    if (hasFonts) askAbout<string[]>('fonts').then(setFamilies, () => {});
  }, [hasFonts]);
  return Object.entries({ 'font-families': families, 'size-words': ['fill', 'auto'] }).map(([id, words]) => (
    <datalist key={id} id={id}>
      {words.map((word) => (
        <option key={word} value={word} />
      ))}
    </datalist>
  ));
}

/** The selected part's props. */
export function Inspector({ outline, part }: PartProps) {
  const canEdit = useCanEdit();
  const [showsAll, setShowsAll] = useState(false);
  // Listing a system's fonts takes a while, so it waits until someone reaches for one.
  const [wantsFonts, setWantsFonts] = useState(false);
  const want = ({ target }: { target: EventTarget }) =>
    (target as Element).matches('[list=font-families]') && setWantsFonts(true);
  const isFixed = !canEdit || !arrangedFor(outline, part);
  const sections = fieldsOf(part)
    .map(([title, fields]) => ({
      title,
      fields: fields.filter(({ name, isRare }) => showsAll || !isRare || name in part.props),
    }))
    .filter(({ fields }) => fields.length);
  return (
    <div className="design-inspector" onFocusCapture={want} onPointerOverCapture={want}>
      <header>
        <Glyph name={glyphOf(part)} />
        <strong>{part.name}</strong>
        <Button
          glyph="earlier"
          label="Move earlier"
          title="Earlier in the flow, and further back (Alt+↑)"
          disabled={isFixed}
          onClick={() => arrange(-1)}
        />
        <Button
          glyph="later"
          label="Move later"
          title="Later in the flow, and further forward (Alt+↓)"
          disabled={isFixed}
          onClick={() => arrange(1)}
        />
        <Button glyph="trash" label={`Delete ${part.name}`} disabled={isFixed} onClick={() => arrange()} />
      </header>
      <p className="note facts">
        {millimetres(...(part.box?.size ?? [part.bounds.width, part.bounds.height]))}
        {part.place && <SourceLink outline={outline} place={part.place} />}
      </p>
      {part.shared && <p className="shared">{part.shared}</p>}
      {!part.place && (
        <p className="note">
          {part.parent === undefined
            ? 'This component gets the row of each card. Select a box in it.'
            : "It is not written as JSX in the deck's own files, so it cannot be changed here."}
        </p>
      )}
      {part.place && (
        <fieldset key={part.key} disabled={!canEdit}>
          <Covered {...{ outline, part }} />
          <Content {...{ outline, part }} />
          {sections.map(({ title, fields }) => (
            <section key={title} aria-label={title}>
              <div className="section-head">
                <h3>{title}</h3>
                {title === 'Place' && <Placing {...{ outline, part }} />}
              </div>
              <div className="props">
                {fields.map((field) => (
                  <PropInput key={field.name} {...{ outline, part, field }} />
                ))}
              </div>
            </section>
          ))}
          {part.box && (
            <Button className="outlined more" onClick={() => setShowsAll(!showsAll)}>
              {showsAll ? 'Fewer props' : 'More props'}
            </Button>
          )}
        </fieldset>
      )}
      <Suggestions hasFonts={wantsFonts} />
    </div>
  );
}
