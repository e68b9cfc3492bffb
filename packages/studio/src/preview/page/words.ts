const MM_PER_UNIT = 25.4 / 300;

export const count = (number: number, noun: string, plural = `${noun}s`): string =>
  `${number.toLocaleString('en-US')} ${number === 1 ? noun : plural}`;

export const millimetres = (...units: number[]): string =>
  `${units.map((length) => +(length * MM_PER_UNIT).toFixed(1)).join(' × ')} mm`;

/** Splits a path such as `Spell > Card > TextUniform#title` into the node and the steps that lead to it. */
export function splitPath(path: string): { node: string; above: string[] } {
  const above = path.split(' > ');
  return { node: above.pop() ?? '', above };
}
