// For the command, which supplies `deckle/game`. Named by its path, all of Deckle would be compiled with the game.
import { defineGame } from 'deckle/game';
import { rules, setup } from './tic-tac-toe.mjs';

export default defineGame({ name: 'Tic-tac-toe', players: 2, setup, rules });
