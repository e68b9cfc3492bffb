/** People count seats from 1, and code from 0. */
export const seatName = (seat: number): string => `Seat ${seat + 1}`;
