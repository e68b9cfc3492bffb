/** A line of a menu, and what its key does. It has one of `run`, `count` and `more`. */
export interface Command {
  label: string;
  /** As the menu shows them. */
  keys?: string[];
  run?(): unknown;
  /** It takes a number, up to `most`. */
  count?(count: number): unknown;
  most?: number;
  more?: Command[];
}

type Maybe = Command | false | undefined | '' | 0;

/** Leaves out the commands that do not apply, the menus with nothing in them, and then the empty groups. */
export const grouped = (...groups: Maybe[][]): Command[][] =>
  groups
    .map((group) => group.filter((one): one is Command => Boolean(one && one.more?.length !== 0)))
    .filter(({ length }) => length);

export const findCommand = (groups: Command[][], key: string): Command | undefined =>
  groups
    .flat()
    .flatMap((command) => command.more ?? command)
    .find(({ keys }) => keys?.includes(key));
