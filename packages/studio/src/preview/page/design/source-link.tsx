import { useId } from 'react';
import type { Outline, Place } from '../../design/protocol.ts';

/** Lines shown on each side of the one that is meant. */
const AROUND = 7;

/** A file and a line. It opens the code there, and from that an editor. */
export function SourceLink({ outline, place }: { outline: Outline; place: Place }) {
  const id = useId();
  const { name = '', path = '', text = '' } = outline.files[place.file] ?? {};
  const first = Math.max(1, place.line - AROUND);
  const lines = text.split(/\r\n|[\n\r\u2028\u2029]/).slice(first - 1, place.line + AROUND);
  const where = `${name}:${place.line}`;
  const steps = path
    .split(/[\\/]/)
    .filter(Boolean)
    .map((step) => encodeURIComponent(step).replace('%3A', ':'));
  return (
    <>
      <button type="button" className="source-link" popoverTarget={id} title={`Show ${where}`}>
        {where.slice(where.lastIndexOf('/') + 1)}
      </button>
      <div id={id} className="source-view floating" popover="auto">
        <header>
          <strong>{where}</strong>
          <a href={`vscode://file/${steps.join('/')}:${place.line}`}>Open in VS Code</a>
        </header>
        <pre>
          {lines.map((line, index) => (
            <span key={index} data-line={first + index} aria-current={first + index === place.line}>
              {line}
            </span>
          ))}
        </pre>
      </div>
    </>
  );
}
