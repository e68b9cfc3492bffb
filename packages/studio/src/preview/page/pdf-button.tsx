import { Button, type ButtonProps, Menu } from '../../ui/controls.tsx';
import { useStore } from '../../ui/store.ts';
import { downloadPdf } from './print.ts';
import { state } from './state.ts';

export function PdfButton() {
  const { decks, cards } = useStore(() => state.catalog);
  const choices = decks.map((deck, index) => ({ label: deck.name, choose: () => void downloadPdf(index, deck) }));
  const button: ButtonProps = {
    className: 'primary',
    glyph: 'download',
    title: 'Download the print sheets',
    shortcut: 'd',
    disabled: !cards.length,
    children: useStore(() => state.downloading) ? 'Making…' : 'PDF',
  };
  return choices.length > 1 ? (
    <Menu {...button} choices={choices} />
  ) : (
    <Button {...button} onClick={choices[0]?.choose} />
  );
}
