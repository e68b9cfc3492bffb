// How menus and passing messages behave, in the studio and at the table. No React, which the table does not load.

/** The item of an open menu to which a key moves the focus. */
export function menuItemAfter(menu: Element, key: string): HTMLElement | undefined {
  const items = [...menu.querySelectorAll('button')];
  const at = items.indexOf(document.activeElement as HTMLButtonElement);
  const index = { ArrowDown: at + 1, ArrowUp: Math.max(at, 0) - 1, Home: 0, End: -1 }[key];
  return index === undefined ? undefined : items.at(index % items.length);
}

/** The milliseconds for which a message stays. */
export const readingTime = (text: string): number => 2500 + text.length * 45;
