import { useEffect, useId } from 'react';
import { useStore } from '../../ui/store.ts';
import type { Texts } from '../cards/protocol.ts';
import type { Picture, PictureAnswer, Problem, Side } from '../protocol.ts';
import { askServer } from './ask-server.ts';
import { noteProblems } from './card-problems.ts';
import { draftFor, textsOfDraft } from './cards/drafts.ts';
import { post } from './edits.ts';
import type { Item } from './items.ts';
import { state, update } from './state.ts';

/** A browser opens six connections to a server, and events and sheets take one each. */
const AT_ONCE = 4;
/** In characters, which are about bytes. */
const MOST_KEPT = 48e6;
const PIXEL_STEP = 32;
const MOST_PIXELS = 4096;

export interface Wish {
  item: Item;
  side: Side;
  /** Names the slot that the picture is kept in, whatever its version. */
  slot: string;
  url: string;
  /** The texts of a row that the version lacks. */
  draft?: Texts;
}

export interface Held {
  /** The last good one. */
  picture?: Picture;
  /** Those of that picture. */
  problems: Problem[];
  /** What the server last answered, and whether that was an error. */
  url: string;
  version: number;
  failed: boolean;
  size: number;
}

const held = new Map<string, Held>();
const busy = new Set<string>();
const refused = new Set<string>();
let heldSize = 0;
const wishesBy = new Map<string, Wish[]>();
let wishes: Wish[] = [];

/** `length` is that of the longer side, in CSS pixels. */
export function wishFor(item: Item, length: number, large = false): Wish {
  const { side, bleed, proof, catalog } = state;
  const pixels = Math.min(MOST_PIXELS, Math.ceil((Math.max(1, length) * devicePixelRatio) / PIXEL_STEP) * PIXEL_STEP);
  const draft = draftFor(item);
  const what = item.card
    ? `${draft ? `draft?revision=${draft.revision}&` : 'card?'}card=${item.index}&side=${side}&bleed=${bleed}&proof=${proof}`
    : `sheet?deck=${item.deck}&page=${item.index}`;
  const url = `/${what}&pixels=${pixels}&version=${catalog.version}`;
  return { item, side, url, slot: slotOf(item, large), draft: draft && textsOfDraft(draft) };
}

/** Follows all that `wishFor` reads for some items. */
export const useWishInputs = (...items: Item[]): string =>
  useStore(() =>
    [
      state.side,
      state.bleed,
      state.proof,
      state.catalog.version,
      state.connected,
      items.map((item) => draftFor(item)?.revision),
    ].join(),
  );

export const slotOf = (item: Item, large: boolean): string => `${large} ${item.card ? state.side : ''} ${item.key}`;

export const heldIn = (slot: string): Held | undefined => held.get(slot);

/** Until a large picture has come, the small one stands in for it. */
export const heldFor = ({ slot, item }: Wish): Held | undefined => heldIn(slot) ?? heldIn(slotOf(item, false));

function keep(slot: string, entry: Held): void {
  heldSize += entry.size - (held.get(slot)?.size ?? 0);
  held.delete(slot);
  held.set(slot, entry);
  for (const [oldest, { size }] of held) {
    if (heldSize <= MOST_KEPT) break;
    if (wishes.some((wish) => wish.slot === oldest)) continue;
    held.delete(oldest);
    heldSize -= size;
  }
}

/** A card that is renamed keeps its pictures until the new ones have come. */
export function renamePictures(from: string, to: string): void {
  for (const [slot, entry] of [...held]) if (slot.endsWith(` ${from}`)) keep(slot.slice(0, -from.length) + to, entry);
}

async function fetchPicture({ item, side, slot, url, draft }: Wish): Promise<void> {
  const { version } = state.catalog;
  const before = held.get(slot)?.picture;
  const path = `${url}&have=${before?.hash ?? ''}`;
  const ofFile = async (): Promise<PictureAnswer> => (await askServer(path.replace(/^\/draft/, '/card'))).json();
  const drafted = draft && (await post<PictureAnswer & { isUnfit?: boolean }>(path, { texts: draft }));
  const last = held.get(slot);
  // Half way through a word a row may not fit its schema. The card then stays as it was.
  if (drafted?.isUnfit && last?.version === version) {
    keep(slot, { ...last, url });
    return update();
  }
  const answer = drafted && !drafted.isUnfit ? drafted : await ofFile();
  if (version !== state.catalog.version) return;
  const failed = answer.problems.some(({ severity }) => severity === 'error');
  const picture = failed ? before : answer.picture && { image: before?.image, ...answer.picture };
  const size = 1000 + (picture?.image?.length ?? 0) + (picture?.boxes.length ?? 0) * 200;
  keep(slot, { picture, problems: failed ? [] : answer.problems, url, version, failed, size });
  noteProblems(item.key, answer.problems, side, Boolean(draft));
  update();
}

function fetchMore(): void {
  for (const wish of wishes) {
    if (busy.size >= AT_ONCE) return;
    const { slot, url } = wish;
    if (busy.has(slot) || refused.has(url) || held.get(slot)?.url === url) continue;
    if (!url.endsWith(`=${state.catalog.version}`)) continue;
    busy.add(slot);
    fetchPicture(wish)
      .catch(() => refused.add(url))
      .finally(() => {
        busy.delete(slot);
        fetchMore();
      });
  }
}

function want(owner: string, own: Wish[]): void {
  if (own.length) wishesBy.set(owner, own);
  else wishesBy.delete(owner);
  wishes = [...wishesBy.values()].flat();
  for (const url of refused) if (!wishes.some((wish) => wish.url === url)) refused.delete(url);
  if (state.connected) fetchMore();
}

/** Has some pictures fetched, most urgent first. What has scrolled away is never asked for. */
export function usePictures(own: Wish[]): void {
  const owner = useId();
  useEffect(() => want(owner, own));
  useEffect(() => () => want(owner, []), [owner]);
}

export function retryPictures(): void {
  refused.clear();
}
