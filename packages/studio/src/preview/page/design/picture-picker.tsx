import { useEffect, useRef, useState } from 'react';
import { Button } from '../../../ui/controls.tsx';
import type { Outline } from '../../design/protocol.ts';
import { sendEdit } from '../edits.ts';
import { askAbout } from './design-state.ts';

interface PicturePickerProps {
  outline: Outline;
  choose(src: string, column?: string): void;
}

/** One of the project's pictures, a new one from the computer, or each card's own from a column. */
export function PicturePicker({ outline, choose }: PicturePickerProps) {
  const [pictures, setPictures] = useState<string[]>();
  const input = useRef<HTMLInputElement>(null);
  useEffect(() => void askAbout<string[]>('pictures').then(setPictures, () => setPictures([])), []);
  async function copyIn(file: File | undefined) {
    const answer =
      file && (await sendEdit<{ src: string }>(`/design/copy?name=${encodeURIComponent(file.name)}`, file));
    if (answer) choose(answer.src);
  }
  return (
    <>
      <div className="choosers">
        <Button className="outlined" glyph="add" data-first onClick={() => input.current?.click()}>
          From this computer…
        </Button>
        <input ref={input} type="file" accept="image/*" hidden onChange={({ target }) => copyIn(target.files?.[0])} />
        {outline.columns
          .filter(({ picture }) => picture)
          .map(({ key }) => (
            <Button key={key} className="outlined" glyph="grid" onClick={() => choose('', key)}>
              Column: {key}
            </Button>
          ))}
      </div>
      <fieldset className="picture-list" aria-label="The project's pictures">
        {pictures?.map((src) => (
          <button key={src} type="button" title={src} onClick={() => choose(src)}>
            <img src={`/design/thumbnail?src=${encodeURIComponent(src)}`} alt="" loading="lazy" />
            <span>{src}</span>
          </button>
        ))}
      </fieldset>
      {pictures?.length === 0 && (
        <p className="note">The project has no pictures yet. One that you choose is copied into it.</p>
      )}
    </>
  );
}
