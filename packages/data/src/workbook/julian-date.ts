/** 15 October 1582. LibreOffice shows the days before it by the Julian calendar, as history books do. */
export const FIRST_GREGORIAN_DAY = -115_858;

const [DAY, EPOCH] = [86_400_000, Date.UTC(1899, 11, 30)];
/** The Julian calendar repeats every 28 years, weekdays included. */
const CYCLE = 10_227;
/** From 1901 to 2099 the Gregorian is 13 days ahead, and 16 years later each date has the Julian's weekday. */
const [AHEAD, SIXTEEN_YEARS, IN_1930] = [13, 5844, 11_000];

/** A Julian day's year, and a modern day with the same month, day, weekday and time, which numfmt can spell out. */
export function toJulian(serial: number): { year: number; standIn: number } {
  const cycles = Math.ceil((IN_1930 - serial) / CYCLE);
  const standIn = serial + cycles * CYCLE - AHEAD + SIXTEEN_YEARS;
  return { year: new Date(EPOCH + Math.round(standIn * DAY)).getUTCFullYear() - 16 - cycles * 28, standIn };
}
