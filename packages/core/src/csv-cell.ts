/** A spreadsheet would run a cell that starts like a formula. `guard` goes in front of such a one. */
export function csvCell(value: string, guard = "'"): string {
  const text = /^[=+\-@\t\r]/.test(value) ? guard + value : value;
  return /[",\r\n]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
}
