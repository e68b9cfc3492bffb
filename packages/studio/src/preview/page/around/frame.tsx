import { Component, type ReactNode } from 'react';
import { REPORT_STYLE } from '../../../report/style.ts';

// The page's policy allows no <style>.
const sheet = new CSSStyleSheet();
sheet.replaceSync(REPORT_STYLE);
document.adoptedStyleSheets = [...document.adoptedStyleSheets, sheet];

/** Stands in for a report. */
export const Instead = ({ title, children }: { title: string; children?: ReactNode }) => (
  <div className="instead" role="status">
    <h2>{title}</h2>
    {children}
  </div>
);

/** A stored report may lack anything, and must not take the rest of the page down with it. */
export class Guard extends Component<{ children: ReactNode; fallback: ReactNode }> {
  override state = { hasFailed: false };

  static getDerivedStateFromError = () => ({ hasFailed: true });

  override render(): ReactNode {
    return this.state.hasFailed ? this.props.fallback : this.props.children;
  }
}
