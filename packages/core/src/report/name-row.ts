/** Row 0 is that of a card which the deck's own function added to the sheet's. */
export const nameRow = (row: number): string => (row ? `row ${row}` : 'added row');
