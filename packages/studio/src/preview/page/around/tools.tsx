import { Button, type ButtonProps, Menu } from '../../../ui/controls.tsx';
import { useStore } from '../../../ui/store.ts';
import { takeSheets } from '../changes/changes.ts';
import { post } from '../edits.ts';
import { state } from '../state.ts';
import { tell } from '../toasts.tsx';

/** The tab is opened at once, since a browser allows that only during the click. */
async function openInTab(waiting: string, failure: string, find: () => Promise<string>): Promise<void> {
  const tab = window.open();
  if (!tab) return tell('The browser blocked the new tab. Allow pop-ups for this page.', 'error');
  tab.document.title = waiting;
  tab.document.body.textContent = waiting;
  Object.assign(tab.document.documentElement.style, {
    colorScheme: 'light dark',
    font: '16px system-ui',
    padding: '20vh',
    textAlign: 'center',
  });
  tab.opener = null;
  try {
    tab.location.href = await find();
  } catch (error) {
    tab.close();
    tell(`${failure} ${(error as Error).message}`, 'error');
  }
}

export const useHasCards = (): boolean => useStore(() => state.connected && state.catalog.cards.length > 0);

export function PlayButton() {
  const play = () =>
    openInTab('Setting the table…', 'The table did not open.', async () => (await post<{ url: string }>('/table')).url);
  return (
    <Button glyph="play" title="Open the table, to play with these cards" disabled={!useHasCards()} onClick={play}>
      Play
    </Button>
  );
}

let printed = '';

const print = (deck: number) =>
  openInTab('Making the print sheets…', 'Nothing can be printed.', async () => {
    const pdf = await takeSheets(deck);
    URL.revokeObjectURL(printed);
    printed = URL.createObjectURL(pdf);
    return printed;
  });

export function PrintButton() {
  const decks = useStore(() => state.catalog.decks);
  const choices = decks.map(({ name }, index) => ({ label: name, choose: () => void print(index) }));
  const button: ButtonProps = {
    glyph: 'print',
    title: 'Open the sheets in a tab. Print them at 100%, not fitted to the page',
    disabled: !useHasCards(),
    children: 'Print',
  };
  return choices.length > 1 ? (
    <Menu {...button} choices={choices} />
  ) : (
    <Button {...button} onClick={choices[0]?.choose} />
  );
}
