// The parts that the frame shows. A part's styles are a file of their own in preview-files/.

import type { ComponentType } from 'react';
import { BalanceView } from './around/balance-view.tsx';
import { ExportButton } from './around/export-button.tsx';
import { StatsView } from './around/stats-view.tsx';
import { PlayButton, PrintButton } from './around/tools.tsx';
import { CardPanel } from './cards/card-panel.tsx';
import { UnsavedButton } from './cards/row-parts.tsx';
import { ChangesButton } from './changes/changes-button.tsx';
import { DesignPanel } from './design/design-panel.tsx';
import { DesignOverlay } from './design/overlay.tsx';
import { CardsView, SheetsView } from './galleries.tsx';
import type { Panel, Tab } from './part.ts';
import { PdfButton } from './pdf-button.tsx';

/** The keys 1, 2 and so on choose them. */
export const TABS: Tab[] = [
  { id: 'cards', label: 'Cards', View: CardsView, hasViewBar: true },
  { id: 'sheets', label: 'Sheets', View: SheetsView, hasViewBar: true },
  { id: 'stats', label: 'Statistics', View: StatsView },
  { id: 'balance', label: 'Balance', View: BalanceView },
];

/** The buttons at the right of the top bar. */
export const TOOLS: ComponentType[] = [UnsavedButton, PlayButton, ExportButton, ChangesButton, PrintButton, PdfButton];

export const PANELS: Panel[] = [
  { id: 'card', label: 'Card', View: CardPanel },
  { id: 'design', label: 'Design', View: DesignPanel, Overlay: DesignOverlay },
];
