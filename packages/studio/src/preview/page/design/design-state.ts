import { notify, useStore } from '../../../ui/store.ts';
import type { EditAnswer, Outline, Part } from '../../design/protocol.ts';
import { askServer } from '../ask-server.ts';
import type { Item } from '../items.ts';
import { state } from '../state.ts';
import { ancestorsOf } from './geometry.ts';

/** An outline, with the side and the version that it is of. */
export interface Loaded extends Outline {
  of: { version: number; card: number; side: string };
  itemKey: string;
}

interface DesignState {
  outline?: Loaded;
  /** The keys of parts. */
  selected?: string;
  hovered?: string;
  /** What the user has unfolded, or folded. */
  unfolded: ReadonlyMap<string, boolean>;
  /** An edit waits for leave to replace these. */
  question?: { replaces: NonNullable<EditAnswer['replaces']>; answer(isYes: boolean): void };
  /** With a `key`, it is for that part, and else for a new one. */
  picker?: { type: 'icon' | 'picture'; key?: string };
}

export const design: DesignState = { unfolded: new Map() };

export function setDesign(change?: Partial<DesignState>): void {
  Object.assign(design, change);
  notify();
}

export const partOf = (key?: string): Part | undefined => design.outline?.parts.find((part) => part.key === key);

/** Also unfolds all that hides it in the tree. */
export function select(key: string | undefined): void {
  const [{ outline }, part] = [design, partOf(key)];
  const above = outline && part ? ancestorsOf(outline, part) : [];
  setDesign({
    selected: key,
    unfolded: new Map([...design.unfolded, ...above.map(({ key }) => [key, true] as const)]),
  });
}

/** Asks about the side whose outline is shown. */
export async function askAbout<Answer>(
  path: string,
  more: Record<string, unknown> = {},
  of = design.outline?.of,
): Promise<Answer> {
  const query = new URLSearchParams(Object.entries({ ...of, ...more }).map(([name, value]) => [name, String(value)]));
  return (await askServer(`/design/${path}?${query}`)).json();
}

/** That of this card's side, even while a newer version is on its way. */
export const useOutline = (item: Item): Loaded | undefined =>
  useStore(() => {
    const { outline } = design;
    return outline?.itemKey === item.key && outline.of.side === state.side ? outline : undefined;
  });

let asked: Loaded['of'] | undefined;

/** Fetches a side's outline in the present version. `onLoaded` is called before anything is drawn from it. */
export async function loadOutline(itemKey: string, side: string, onLoaded: () => void): Promise<void> {
  const { version, cards } = state.catalog;
  const of = { version, card: cards.findIndex(({ key }) => key === itemKey), side };
  asked = of;
  const outline = await askAbout<Outline>('outline', {}, of).catch(
    (error: Error): Outline => ({ parts: [], files: [], columns: [], isAutomatic: false, problem: error.message }),
  );
  const isOvertaken = outline.problem && !outline.files.length && state.status.loading;
  if (asked !== of || isOvertaken) return;
  design.outline = { ...outline, of, itemKey };
  onLoaded();
  notify();
}
