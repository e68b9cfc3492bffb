import { drawBanner } from './banner.ts';
import { connect } from './connect.ts';
import { drawDetail, stepDetail } from './detail.ts';
import { byId, setText } from './dom.ts';
import { Gallery } from './gallery.ts';
import { listedItems, openedItem } from './items.ts';
import { wireKeys } from './keys.ts';
import { drawLanguage, wireLanguage } from './language.ts';
import { wantPictures } from './pictures.ts';
import { drawPointer, followPointer } from './pointer.ts';
import { wantSheets } from './print.ts';
import { drawWith, state, update, updateNow } from './state.ts';
import { drawToolbar, wireToolbar } from './toolbar.ts';

const galleries = { cards: new Gallery(byId('cards'), 1), sheets: new Gallery(byId('sheets'), 2) };
const detail = byId('detail');

function explainEmpty(): string {
  const { catalog, status, view, sheets, search, checked } = state;
  if (!catalog.cards.length) return status.loading ? 'Loading the deck…' : 'No cards yet.';
  if (view === 'sheets') return sheets?.version === catalog.version ? 'No sheets.' : 'Laying out the sheets…';
  if (search.trim()) return 'No card matches.';
  return checked < catalog.cards.length ? 'No problems so far…' : 'No card has a notice, a warning or an error.';
}

function drawPage(): void {
  const items = listedItems();
  const opened = openedItem();
  const isOpening = opened && detail.hidden;
  state.opened = opened?.key;
  detail.hidden = !opened;
  for (const view of ['cards', 'sheets']) byId(view).inert = Boolean(opened) || view !== state.view;
  if (state.view === 'sheets') void wantSheets();
  wantPictures(opened ? [drawDetail(opened)] : galleries[state.view].draw(items));
  if (isOpening) detail.focus();
  setText(byId('empty'), items.length || opened ? '' : explainEmpty());
  drawToolbar();
  drawLanguage();
  drawBanner();
  drawPointer();
}

byId('close').addEventListener('click', () => {
  const { opened, view } = state;
  updateNow({ opened: undefined });
  galleries[view].focus(opened);
});
byId('previous').addEventListener('click', () => stepDetail(-1));
byId('next').addEventListener('click', () => stepDetail(1));
addEventListener('resize', () => update());
drawWith(drawPage);
wireToolbar();
wireLanguage();
wireKeys(() => {
  updateNow();
  galleries[state.view].focus();
});
followPointer();
connect();
update();
