import { useEffect, useRef, useState } from 'react';
import { useStore } from '../../../ui/store.ts';
import type { Item } from '../items.ts';
import { heldIn, usePictures, type Wish } from '../pictures.ts';
import { state, updateNow } from '../state.ts';

const PIXELS = 416;

/** A card's front as it is now, fetched once it comes into sight. A click opens the card. */
export function Thumb({ item, isShown }: { item: Item; isShown: boolean }) {
  const button = useRef<HTMLButtonElement>(null);
  const [isNear, setNear] = useState(false);
  useEffect(() => {
    const observer = new IntersectionObserver((entries) => setNear(Boolean(entries.at(-1)?.isIntersecting)));
    if (button.current) observer.observe(button.current);
    return () => observer.disconnect();
  }, []);
  const version = useStore(() => state.catalog.version);
  const url = `/card?card=${item.index}&side=front&bleed=false&pixels=${PIXELS}&version=${version}`;
  const wish: Wish = { item, side: 'front', slot: `thumb ${item.key}`, url };
  usePictures(isShown && isNear ? [wish] : []);
  const image = useStore(() => heldIn(wish.slot)?.picture?.image);
  return (
    <button
      ref={button}
      type="button"
      className="thumb"
      aria-label={`Open ${item.title}`}
      onClick={() => updateNow({ opened: item.key })}
    >
      {image && <img src={image} alt="" />}
    </button>
  );
}
