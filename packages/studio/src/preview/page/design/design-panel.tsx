import { useEffect } from 'react';
import { Button, Menu } from '../../../ui/controls.tsx';
import { Dialog } from '../../../ui/dialog.tsx';
import { useStore } from '../../../ui/store.ts';
import { sendEdit, undo, useCanEdit } from '../edits.ts';
import type { PanelProps } from '../part.ts';
import { state } from '../state.ts';
import { tell } from '../toasts.tsx';
import { type Addable, add, hostOf } from './actions.ts';
import { design, type Loaded, partOf, setDesign, useOutline } from './design-state.ts';
import { dropEdits, isBusy, queueEdit, setProps, useOutlineLoading } from './edit-queue.ts';
import { IconPicker } from './icon-picker.tsx';
import { Inspector } from './inspector.tsx';
import { PartTree } from './part-tree.tsx';
import { PicturePicker } from './picture-picker.tsx';

const SHAPES: Record<string, Addable> = {
  Rectangle: 'Rectangle',
  'Rounded rectangle': 'RoundedRectangle',
  Circle: 'Circle',
  Polygon: 'RegularPolygon',
  Star: 'Star',
};

function AddBar({ outline }: { outline: Loaded }) {
  const host = hostOf(
    outline,
    useStore(() => partOf(design.selected)),
  );
  const texts = [
    { label: 'Fixed words', choose: () => add('TextUniform') },
    ...outline.columns.map(({ key }) => ({ label: `Column: ${key}`, choose: () => add('TextUniform', {}, key) })),
  ];
  const shapes = Object.entries(SHAPES).map(([label, name]) => ({ label, choose: () => add(name) }));
  return (
    <fieldset className="add-bar" disabled={!useCanEdit() || !host}>
      <legend>Add to {host?.name}</legend>
      <Menu glyph="text" choices={texts}>
        Text
      </Menu>
      <Menu glyph="circle" choices={shapes}>
        Shape
      </Menu>
      <Button glyph="picture" onClick={() => setDesign({ picker: { type: 'picture' } })}>
        Picture
      </Button>
      <Button glyph="star" onClick={() => setDesign({ picker: { type: 'icon' } })}>
        Icon
      </Button>
    </fieldset>
  );
}

/** For a new element, or for the one that the picker names. */
function Picker({ outline }: { outline: Loaded }) {
  const picker = useStore(() => design.picker);
  if (!picker) return null;
  const { type, key } = picker;
  const close = () => setDesign({ picker: undefined });
  function choose(name: Addable, props: Record<string, string>, column?: string) {
    close();
    if (!key) add(name, props, column);
    else if (column) queueEdit({ key, make: () => ({ type: 'bind', column }) });
    else setProps(key, props);
  }
  return (
    <Dialog id="picker" title={type === 'icon' ? 'Choose an icon' : 'Choose a picture'} close={close}>
      {type === 'icon' ? (
        <IconPicker choose={(name) => choose('Icon', { name })} />
      ) : (
        <PicturePicker outline={outline} choose={(src, column) => choose('Image', { src }, column)} />
      )}
    </Dialog>
  );
}

function Question({ outline }: { outline: Loaded }) {
  const question = useStore(() => design.question);
  if (!question) return null;
  return (
    <Dialog id="question" title="Replace code?" close={() => question.answer(false)}>
      {question.replaces.map(({ prop, code, file, line }) => (
        <p key={prop}>
          {prop === 'children' ? 'The words come' : `${prop} comes`} from <code>{code}</code>, at{' '}
          {outline.files[file]?.name}:{line}.
        </p>
      ))}
      <p className="note">This change takes its place, on every card. Undo brings it back.</p>
      <footer>
        <Button className="outlined" data-first onClick={() => question.answer(false)}>
          Keep the code
        </Button>
        <Button className="primary" onClick={() => question.answer(true)}>
          Replace
        </Button>
      </footer>
    </Dialog>
  );
}

function Offer() {
  const [canEdit, file] = [useCanEdit(), useStore(() => state.status.file)];
  const write = async () =>
    (await sendEdit('/design/template')) &&
    tell('Wrote deck.tsx and card.tsx. Next time, run: deckle preview deck.tsx');
  return (
    <div className="design-offer">
      <strong className="offer-title">Make this design your own</strong>
      <p>
        These cards have the automatic look. To move its boxes, change its colours and add to it, have it written out
        beside {file}, as <code>deck.tsx</code> and <code>card.tsx</code>.
      </p>
      <Button className="primary" disabled={!canEdit} onClick={write}>
        Start designing
      </Button>
    </div>
  );
}

/** The boxes of the open card as a tree, and the props of the selected one. */
export function DesignPanel({ item }: PanelProps) {
  useOutlineLoading(item.key);
  const outline = useOutline(item);
  const part = useStore(() => partOf(design.selected));
  const isBroken = useStore(() => state.status.stale && !state.status.loading);
  const isWorking = useStore(() => isBusy() || state.status.loading || outline?.of.version !== state.catalog.version);
  const undoable = useStore(() => state.editing.undo);
  useEffect(() => {
    if (isBroken) dropEdits();
  }, [isBroken]);
  if (!outline) return null;
  if (outline.isAutomatic) return <Offer />;
  const problem = isBroken ? 'The deck does not load, so its boxes cannot be changed.' : outline.problem;
  return (
    <div className="design" aria-busy={isWorking}>
      <div className="design-side">
        {!problem && <AddBar outline={outline} />}
        <PartTree outline={outline} />
      </div>
      {problem ? (
        <div className="design-offer">
          <p>{problem}</p>
          {undoable && (
            <Button className="outlined" glyph="undo" onClick={undo}>
              Undo: {undoable}
            </Button>
          )}
        </div>
      ) : part ? (
        <Inspector outline={outline} part={part} />
      ) : (
        <p className="design-offer note">
          Select a box on the card or in the tree. Drag it, or nudge it with the arrow keys. Each change is written to
          the template, so it shows on every card.
        </p>
      )}
      <Picker outline={outline} />
      <Question outline={outline} />
    </div>
  );
}
