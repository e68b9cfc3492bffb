import { useEffect } from 'react';
import { Button } from '../../ui/controls.tsx';
import { Glyph } from '../../ui/glyph.tsx';
import { useStore } from '../../ui/store.ts';
import { redo, undo } from './edits.ts';
import { TABS, TOOLS } from './parts.ts';
import { state, updateNow } from './state.ts';

function describeProgress(): [kind: string, text: string] {
  const { connected, status, checked, catalog } = state;
  if (!connected) return ['error', 'Stopped'];
  if (status.loading) return ['busy', 'Loading…'];
  if (status.stale) return ['error', 'Out of date'];
  if (checked < catalog.cards.length)
    return ['busy', `Checking ${Math.floor((checked / catalog.cards.length) * 100)}%`];
  return ['live', 'Live'];
}

function Brand() {
  const file = useStore(() => state.status.file);
  const [kind, progress] = [useStore(() => describeProgress()[0]), useStore(() => describeProgress()[1])];
  useEffect(() => {
    document.title = `${file && `${file} · `}Deckle`;
  }, [file]);
  return (
    <div className="brand">
      <img src="/icon.svg" alt="Deckle" width="30" height="30" />
      <div>
        <h1 id="file">{file}</h1>
        <span id="progress" className={kind}>
          {progress}
        </span>
      </div>
    </div>
  );
}

function History() {
  const editing = useStore(() => state.editing);
  if (!editing.token) return null;
  if (editing.isReadOnly)
    return (
      <span className="note locked" title="The preview was started with --read-only">
        <Glyph name="lock" />
        Read-only
      </span>
    );
  return (
    <div className="history">
      <Button
        glyph="undo"
        label="Undo"
        title={`Undo: ${editing.undo} (Ctrl+Z)`}
        disabled={!editing.undo}
        onClick={undo}
      />
      <Button
        glyph="redo"
        label="Redo"
        title={`Redo: ${editing.redo} (Ctrl+Shift+Z)`}
        disabled={!editing.redo}
        onClick={redo}
      />
    </div>
  );
}

export function TopBar() {
  const view = useStore(() => state.view);
  return (
    <div className="bar top-bar">
      <Brand />
      <nav className="tabs" aria-label="View">
        {TABS.map(({ id, label }, index) => (
          <Button
            key={id}
            title={label}
            shortcut={String(index + 1)}
            pressed={id === view}
            onClick={() => updateNow({ view: id, opened: undefined })}
          >
            {label}
          </Button>
        ))}
      </nav>
      <span className="spacer" />
      <History />
      {TOOLS.map((Tool, index) => (
        <Tool key={index} />
      ))}
    </div>
  );
}
