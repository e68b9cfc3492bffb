import { Fragment } from 'react';
import { Button } from '../../ui/controls.tsx';
import { TABS } from './parts.ts';

const KEYS: [keys: string, does: string][] = [
  ['← ↑ ↓ →', 'Move among the cards'],
  ['Enter Esc', 'Open a card, and close it'],
  ['Tab', 'Step through the boxes of an open card'],
  ['Enter', 'Go from an open card to its row'],
  ['G', 'Pictures, or a grid of rows'],
  ['N', 'Add a card'],
  ['/', 'Search'],
  ['P', 'Only cards with problems'],
  ['F', 'Flip'],
  ['T B S', 'Trim, bleed, safe area'],
  ['K', 'Proof: the colours in CMYK'],
  ['I', 'Inspect the box under the pointer'],
  ['+ −', 'Zoom'],
  [TABS.map((_, index) => index + 1).join(' '), TABS.map(({ label }) => label).join(', ')],
  ['D', 'Download the PDF'],
  ['Arrows Ctrl+Arrows', 'Move the selected box, and resize it'],
  ['Alt+↑ Alt+↓ Delete', 'Reorder it, and delete it'],
  ['Ctrl+Z Ctrl+Shift+Z', 'Undo, redo'],
];

export const Help = () => (
  <div id="help" className="floating" popover="auto">
    <div className="sheet">
      <h2>Keys</h2>
      <dl>
        {KEYS.map(([keys, does]) => (
          <Fragment key={keys}>
            <dt>
              {keys.split(' ').map((key) => (
                <Fragment key={key}>
                  <kbd>{key}</kbd>{' '}
                </Fragment>
              ))}
            </dt>
            <dd>{does}</dd>
          </Fragment>
        ))}
      </dl>
      <Button className="close" glyph="close" label="Close" popoverTarget="help" />
    </div>
  </div>
);
