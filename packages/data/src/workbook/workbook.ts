import type { Tab } from '../choose-tab.ts';
import type { Reading } from '../options.ts';
import type { Grid } from '../shape-grid.ts';

/** An open workbook of any format. */
export interface Workbook {
  tabs: Tab[];
  /** Reads one of `tabs`. The reading's label already names it. */
  readTab(tab: Tab, reading: Reading): Promise<Grid>;
}
