// The same rules for Deckle, for a bare loop and for boardgame.io.

const LINES = ['012', '345', '678', '036', '147', '258', '048', '246'].map((line) => [...line].map(Number));

export const setup = () => ({ cells: [-1, -1, -1, -1, -1, -1, -1, -1, -1], made: 0 });

export const rules = {
  turn: ({ state }) => state.made % 2,
  moves({ state }) {
    const moves = [];
    for (let cell = 0; cell < 9; cell++) if (state.cells[cell] < 0) moves.push({ type: 'mark', cell });
    return moves;
  },
  play({ state }, { cell }, seat) {
    state.cells[cell] = seat;
    state.made++;
  },
  scores({ state: { cells, made } }) {
    for (const line of LINES) {
      const mark = cells[line[0]];
      if (mark >= 0 && mark === cells[line[1]] && mark === cells[line[2]]) return [1 - mark, mark];
    }
    return made === 9 ? [0, 0] : undefined;
  },
};
