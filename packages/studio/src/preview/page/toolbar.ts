import { countMarked } from './card-problems.ts';
import { byId, fill, make, setText } from './dom.ts';
import { downloadPdf } from './print.ts';
import { state, update, updateNow } from './state.ts';

const SWITCHES = ['trim', 'bleed', 'safe', 'boxes'] as const;

const search = byId<HTMLInputElement>('search');
const zoom = byId<HTMLInputElement>('zoom');
const deckMenu = byId('deck-menu');

const press = (id: string, pressed: boolean) => byId(id).setAttribute('aria-pressed', String(pressed));
const onClick = (id: string, act: () => void) => byId(id).addEventListener('click', act);

export function zoomBy(factor: number): void {
  zoom.valueAsNumber *= factor;
  update({ zoom: zoom.valueAsNumber });
}

function refilter(change: Partial<typeof state>): void {
  byId('cards').scrollTop = 0;
  update({ ...change, view: 'cards', opened: undefined });
}

export function wireToolbar(): void {
  for (const view of ['cards', 'sheets'] as const)
    onClick(`view-${view}`, () => updateNow({ view, opened: undefined }));
  for (const name of SWITCHES) onClick(name, () => update({ [name]: !state[name] }));
  onClick('flip', () => update({ side: state.side === 'front' ? 'back' : 'front' }));
  onClick('problems', () => refilter({ onlyProblems: !state.onlyProblems }));
  onClick('download', () => {
    const [deck, other] = state.catalog.decks;
    if (other) deckMenu.showPopover();
    else if (deck) void downloadPdf(0, deck);
    deckMenu.querySelector('button')?.focus();
  });
  search.addEventListener('input', () => refilter({ search: search.value }));
  zoom.addEventListener('input', () => zoomBy(1));
}

function describeProgress(): [kind: string, text: string] {
  const { connected, status, checked, catalog } = state;
  if (!connected) return ['error', 'Stopped'];
  if (status.loading) return ['busy', 'Loading…'];
  if (status.stale) return ['error', 'Out of date'];
  if (checked < catalog.cards.length)
    return ['busy', `Checking ${Math.floor((checked / catalog.cards.length) * 100)}%`];
  return ['live', 'Live'];
}

export function drawToolbar(): void {
  const { view, side, status, catalog, onlyProblems, downloading } = state;
  const title = `${status.file && `${status.file} · `}Deckle`;
  if (document.title !== title) document.title = title;
  press('view-cards', view === 'cards');
  press('view-sheets', view === 'sheets');
  press('flip', side === 'back');
  press('problems', onlyProblems);
  for (const name of SWITCHES) press(name, state[name]);
  for (const id of [...SWITCHES, 'flip']) byId<HTMLButtonElement>(id).disabled = view === 'sheets';
  const [kind, progress] = describeProgress();
  byId('progress').className = kind;
  setText(byId('progress'), progress);
  setText(byId('file'), status.file);
  setText(byId('problem-count'), countMarked() ? countMarked().toLocaleString('en-US') : '');
  setText(byId('download-label'), downloading ? 'Making…' : 'PDF');
  byId<HTMLButtonElement>('download').disabled = !catalog.cards.length;
  fill(deckMenu, catalog.decks, (decks) =>
    decks.map((deck, index) => {
      const button = make('button', '', deck.name);
      button.addEventListener('click', () => {
        deckMenu.hidePopover();
        void downloadPdf(index, deck);
      });
      return button;
    }),
  );
}
