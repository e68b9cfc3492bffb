import type { Tab } from '../choose-tab.ts';
import type { Grid } from '../shape-grid.ts';

export interface ChosenTab {
  grid: Grid;
  tab: Tab;
  tabs: Tab[];
}
