import { useState } from 'react';
import { Button, Segments } from '../../ui/controls.tsx';
import { useStore } from '../../ui/store.ts';
import { countMarked } from './card-problems.ts';
import { placeOf } from './cards/drafts.ts';
import { NewCard } from './cards/row-parts.tsx';
import { openedItem } from './items.ts';
import { ZOOM } from './keys.ts';
import { type State, state, update } from './state.ts';

const OVERLAYS = [
  { name: 'trim', label: 'Trim', shortcut: 't', title: 'Where the card is cut' },
  { name: 'bleed', label: 'Bleed', shortcut: 'b', title: 'What is printed beyond the cut' },
  { name: 'safe', label: 'Safe', shortcut: 's', title: 'Where text is safe from the cut' },
  { name: 'proof', label: 'Proof', shortcut: 'k', title: 'How the colours will print in CMYK' },
  { name: 'boxes', label: 'Inspect', shortcut: 'i', title: 'The box under the pointer' },
] as const;

const refilter = (change: Partial<State>) => update({ ...change, view: 'cards', opened: undefined });

function Language() {
  const languages = useStore(() => state.catalog.languages);
  const shown = useStore(() => state.status.lang ?? state.catalog.lang ?? '');
  /** What was chosen here, until the server has answered. */
  const [chosen, setChosen] = useState<string>();
  async function choose(lang: string) {
    setChosen(lang);
    // The outcome comes as an event. After a refusal the menu goes back to what is shown.
    await fetch(`/language?lang=${encodeURIComponent(lang)}`, { method: 'POST' }).catch(() => {});
    setChosen((latest) => (latest === lang ? undefined : latest));
  }
  if (languages.length < 2) return null;
  return (
    <select
      id="language"
      className="input"
      aria-label="Language"
      title="Language"
      value={chosen ?? shown}
      onChange={({ target }) => choose(target.value)}
    >
      {languages.map((lang) => (
        <option key={lang}>{lang}</option>
      ))}
    </select>
  );
}

function Layouts() {
  const [isGrid, isCards] = [useStore(() => state.isGrid), useStore(() => state.view === 'cards')];
  function show(isGrid: boolean) {
    const open = openedItem();
    update({ isGrid, view: 'cards', opened: undefined, gridRow: open?.card ? placeOf(open) : state.gridRow });
  }
  // The key is that of whichever is not shown.
  return (
    <Segments label="Layout">
      <Button
        glyph="gallery"
        label="Pictures"
        shortcut={isGrid ? 'g' : undefined}
        pressed={isCards && !isGrid}
        onClick={() => show(false)}
      />
      <Button
        glyph="grid"
        label="Grid"
        shortcut={isGrid ? undefined : 'g'}
        pressed={isCards && isGrid}
        onClick={() => show(true)}
      />
    </Segments>
  );
}

function OverlayButton({ name, label, ...button }: (typeof OVERLAYS)[number]) {
  const [isOn, isOff] = [useStore(() => state[name]), useStore(() => state.view === 'sheets')];
  return (
    <Button {...button} pressed={isOn} disabled={isOff} onClick={() => update({ [name]: !isOn })}>
      <i className={name} />
      {label}
    </Button>
  );
}

/** What is listed, and how it is shown. */
export function ViewBar() {
  const [search, zoom] = [useStore(() => state.search), useStore(() => state.zoom)];
  const [onlyProblems, marked] = [useStore(() => state.onlyProblems), useStore(countMarked)];
  const [isBack, isSheets] = [useStore(() => state.side === 'back'), useStore(() => state.view === 'sheets')];
  return (
    <>
      <Layouts />
      <input
        id="search"
        className="input"
        type="search"
        placeholder="Search every cell"
        aria-label="Search"
        autoComplete="off"
        value={search}
        onChange={({ target }) => refilter({ search: target.value })}
      />
      <Button
        title="Only cards with a notice, a warning or an error"
        shortcut="p"
        pressed={onlyProblems}
        onClick={() => refilter({ onlyProblems: !onlyProblems })}
      >
        Problems
        <span className="mark warning">{marked ? marked.toLocaleString('en-US') : ''}</span>
      </Button>
      <Language />
      <NewCard />
      <span className="spacer" />
      <Button
        glyph="flip"
        title="Flip to the back"
        shortcut="f"
        pressed={isBack}
        disabled={isSheets}
        onClick={() => update({ side: isBack ? 'front' : 'back' })}
      >
        Flip
      </Button>
      <Segments label="Overlays">
        {OVERLAYS.map((overlay) => (
          <OverlayButton key={overlay.name} {...overlay} />
        ))}
      </Segments>
      <input
        id="zoom"
        type="range"
        {...ZOOM}
        aria-label="Zoom"
        title="Zoom (+ and −)"
        value={zoom}
        onChange={({ target }) => update({ zoom: target.valueAsNumber })}
      />
      <Button glyph="help" label="Keys" shortcut="?" popoverTarget="help" />
    </>
  );
}
