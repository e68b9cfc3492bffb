const LITERAL = /"[^"]*"|[\\_*].|\[(?![<>=])[^\]]*\]/g;
const CONDITION = /\[([<>=]+)\s*([^\]]+)\]/;

/**
 * Rounds a number to the digits that its format shows, as Excel does: in decimal, and a half away from zero.
 * SheetJS rounds the binary value, and a half upwards.
 */
export function roundForFormat(value: number, code: string): number {
  const sections = code.replace(LITERAL, '').split(';').slice(0, 3);
  const place = chooseSection(sections, value);
  const section = sections[place]?.replace(CONDITION, '') ?? '';
  if (!/[0#?]/.test(section) || /\/|general/i.test(section)) return value;

  const [digits, exponent] = Math.abs(value).toExponential().split('e');
  const [mantissa = '', power] = section.split(/e[+-]/i);
  const [whole = '', fraction = ''] = mantissa.split('.');
  const count = (text: string, pattern: RegExp) => text.match(pattern)?.length ?? 0;
  let places = count(fraction, /[0#?]/g);
  if (power === undefined) {
    const thousands = /[0#?.](,+)[^0#?]*$/.exec(mantissa)?.[1]?.length ?? 0;
    places += 2 * count(section, /%/g) - 3 * thousands;
  } else {
    const step = count(whole, /[0#?]/g) || 1;
    places -= Math.floor(Number(exponent) / step) * step;
  }
  const shifted = Math.round(Number(`${digits}e${Number(exponent) + places}`));
  const rounded = Math.sign(value) * Number(`${shifted}e${-places}`);
  // The stored value chooses the section, so rounding must not move it to another.
  return rounded && chooseSection(sections, rounded) === place ? rounded : value;
}

function chooseSection(sections: string[], value: number): number {
  const usual = [sections.length > 2 ? '[>0]' : '[>=0]', '[<0]'];
  return sections.findIndex((section, place) => {
    if (place === sections.length - 1) return true;
    const [, test = '', bound] = CONDITION.exec(section) ?? CONDITION.exec(usual[place] ?? '') ?? [];
    return test.includes(value < Number(bound) ? '<' : value > Number(bound) ? '>' : '=');
  });
}
