import { byId, fill } from './dom.ts';
import { state, update } from './state.ts';

const menu = byId<HTMLSelectElement>('language');
/** What was chosen here, until the server has answered. */
let chosen: string | undefined;

export function wireLanguage(): void {
  menu.addEventListener('change', async () => {
    const lang = menu.value;
    chosen = lang;
    // The outcome comes as an event. After a refusal the menu goes back to what is shown.
    await fetch(`/language?lang=${encodeURIComponent(lang)}`, { method: 'POST' }).catch(() => {});
    if (chosen === lang) chosen = undefined;
    update();
  });
}

export function drawLanguage(): void {
  const { catalog, status } = state;
  menu.hidden = catalog.languages.length < 2;
  fill(menu, catalog.languages, (languages) => languages.map((lang) => new Option(lang)));
  const lang = chosen ?? status.lang ?? catalog.lang ?? '';
  if (menu.value !== lang) menu.value = lang;
}
