import { useEffect, useState } from 'react';
import { Button, Menu } from '../../../ui/controls.tsx';
import { Dialog } from '../../../ui/dialog.tsx';
import type { ExportAnswer } from '../../around/protocol.ts';
import { TOKEN_HEADER } from '../../protocol.ts';
import { askServer } from '../ask-server.ts';
import { untilSaved } from '../edits.ts';
import { ProblemNote } from '../problem-list.tsx';
import { state } from '../state.ts';
import { count } from '../words.ts';
import { useHasCards } from './tools.tsx';

/** The server says which there are. One that is not here goes by its own name. */
const LABELS: Record<string, string> = {
  png: 'PNG, a file for each card',
  jpeg: 'JPEG, a file for each card',
  webp: 'WebP, a file for each card',
  svg: 'SVG, a file for each card',
  eps: 'EPS, a file for each card',
  pdf: 'Print sheets, as one PDF',
  sheets: 'Print sheets, as pictures',
  cut: 'Cuts of the sheets, as SVG and DXF',
  press: 'PDF/X, for a printing press',
  tts: 'Tabletop Simulator',
  thegamecrafter: 'The Game Crafter',
  makeplayingcards: 'MakePlayingCards',
  drivethrucards: 'DriveThruCards',
};

const labelOf = (format: string) => LABELS[format] ?? format;

function Outcome({ answer: { ok, folder, fileCount, files, problemCount, problems } }: { answer: ExportAnswer }) {
  return (
    <>
      {!ok && (
        <p className="fault">
          {fileCount
            ? 'The export is not whole. Mend what is listed below before you use it.'
            : 'Nothing was exported.'}
        </p>
      )}
      {fileCount > 0 && (
        <>
          <p>
            {count(fileCount, 'file')} in <code>{folder}</code>
          </p>
          <ul className="exported">
            {files.map((file) => (
              <li key={file}>{file}</li>
            ))}
            {fileCount > files.length && <li>and {fileCount - files.length} more</li>}
          </ul>
        </>
      )}
      {problems.map(({ card = '', ...problem }, index) => (
        <ProblemNote key={index} {...problem} where={card} />
      ))}
      {problemCount > problems.length && (
        <p className="note">And {problemCount - problems.length} more. deckle build lists them all.</p>
      )}
    </>
  );
}

/** The export runs for as long as this is open. */
function ExportDialog({ format, onClose }: { format: string; onClose(): void }) {
  const [outcome, setOutcome] = useState<ExportAnswer | Error>();
  useEffect(() => {
    const stop = new AbortController();
    const headers = { [TOKEN_HEADER]: state.editing.token, 'content-type': 'application/json' };
    untilSaved()
      .then(() =>
        askServer('/export', { method: 'POST', headers, body: JSON.stringify({ format }), signal: stop.signal }),
      )
      .then((response) => response.json())
      .then(setOutcome, setOutcome);
    return () => stop.abort();
  }, [format]);
  return (
    <Dialog id="export" title={labelOf(format)} close={onClose}>
      <div role="status">
        {!outcome ? (
          <progress aria-label="Exporting" />
        ) : outcome instanceof Error ? (
          <p className="fault">{outcome.message}</p>
        ) : (
          <Outcome answer={outcome} />
        )}
      </div>
      <footer>
        <Button className={outcome ? 'primary' : 'outlined'} data-first onClick={onClose}>
          {outcome ? 'Done' : 'Stop'}
        </Button>
      </footer>
    </Dialog>
  );
}

export function ExportButton() {
  const [formats, setFormats] = useState<string[]>([]);
  const [format, setFormat] = useState<string>();
  const hasCards = useHasCards();
  useEffect(() => {
    // The banner tells of a server that has stopped.
    if (hasCards)
      askServer('/formats').then(
        async (response) => setFormats(await response.json()),
        () => {},
      );
  }, [hasCards]);
  const order = Object.keys(LABELS);
  const placeOf = (one: string) => (order.includes(one) ? order.indexOf(one) : order.length);
  const choices = formats
    .toSorted((a, b) => placeOf(a) - placeOf(b))
    .map((one) => ({ label: labelOf(one), choose: () => setFormat(one) }));
  return (
    <>
      <Menu
        glyph="export"
        title="Write the cards' files, in any format"
        disabled={!hasCards || !formats.length}
        choices={choices}
      >
        Export
      </Menu>
      {format && <ExportDialog format={format} onClose={() => setFormat(undefined)} />}
    </>
  );
}
