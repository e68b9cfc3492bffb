import { type KeyboardEvent, useEffect, useRef, useState } from 'react';
import { useStore } from '../../../ui/store.ts';
import type { FoundIcons } from '../../design/protocol.ts';
import { count } from '../words.ts';
import { askAbout, design } from './design-state.ts';

/** As a picture, so that nothing in a set's markup can run. */
const urlOf = (svg: string) =>
  `data:image/svg+xml,${encodeURIComponent(svg.replace('<svg', '<svg xmlns="http://www.w3.org/2000/svg" xmlns:xlink="http://www.w3.org/1999/xlink"'))}`;

function stepThrough(event: KeyboardEvent<HTMLElement>): void {
  const all = [...event.currentTarget.querySelectorAll('button')];
  const across = all.filter(({ offsetTop }) => offsetTop === all[0]?.offsetTop).length;
  const by = { ArrowLeft: -1, ArrowRight: 1, ArrowUp: -across, ArrowDown: across }[event.key];
  if (!by) return;
  event.preventDefault();
  all[all.indexOf(event.target as HTMLButtonElement) + by]?.focus();
}

export function IconPicker({ choose }: { choose(name: string): void }) {
  const [words, setWords] = useState('');
  const [found, setFound] = useState<FoundIcons & { words: string }>();
  const [fault, setFault] = useState<string>();
  const grid = useRef<HTMLFieldSetElement>(null);
  const of = useStore(() => design.outline?.of);
  useEffect(() => {
    let isWanted = true;
    askAbout<FoundIcons>('icons', { words }, of).then(
      (answer) => isWanted && [setFound({ ...answer, words }), setFault(undefined)],
      (error: Error) => isWanted && setFault(error.message),
    );
    return () => {
      isWanted = false;
    };
  }, [words, of]);
  if (found && !found.sets.length)
    return (
      <div className="empty-picker">
        <p>No icon set is installed. In the project's folder, run this for 4,000 game icons, then open this again:</p>
        <code>{found.install}</code>
        <p className="note">Any other Iconify set, @iconify-json/…, works too. Each has a licence of its own.</p>
      </div>
    );
  const { icons = [], sets = [] } = found ?? {};
  const tally = found?.count
    ? `${count(found.count, 'icon')}${found.count > icons.length ? `, of which these are the first ${icons.length}` : ''}`
    : `No icon has "${words}" in its name. The names are in English.`;
  return (
    <>
      <input
        className="input"
        type="search"
        aria-label="Search the icons"
        placeholder="sword, coin, skull…"
        data-first
        value={words}
        onChange={({ target }) => setWords(target.value)}
        onKeyDown={(event) => {
          if (event.key !== 'ArrowDown' && event.key !== 'Enter') return;
          event.preventDefault();
          grid.current?.querySelector('button')?.focus();
        }}
      />
      <p className="note" role="status">
        {fault ?? (found ? tally : 'Looking…')}
      </p>
      <fieldset
        ref={grid}
        className="icon-grid"
        aria-label="Icons"
        aria-busy={found?.words !== words}
        onKeyDown={stepThrough}
      >
        {icons.map(({ name, svg }, index) => (
          <button
            key={name}
            type="button"
            title={name}
            aria-label={name}
            tabIndex={index ? -1 : 0}
            onClick={() => choose(name)}
          >
            <img src={urlOf(svg)} alt="" />
            <span>{name.slice(name.indexOf(':') + 1)}</span>
          </button>
        ))}
      </fieldset>
      <ul className="credits note" aria-label="Credits">
        {sets.map(({ prefix, name, author, licence }) => (
          <li key={prefix}>
            <strong>{name}</strong>
            {author && ` by ${author}`}, {licence ?? 'licence unknown'}
            {/\bBY\b/.test(licence ?? '') && '. Credit it in your game.'}
          </li>
        ))}
      </ul>
    </>
  );
}
