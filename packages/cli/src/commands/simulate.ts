import { paintFor } from '@deckle/core';
import { simulateOn } from '@deckle/game';
import { type BotFlags, runBots } from '../bots/run-bots.ts';
import { formatSimulation } from '../report/format-simulation.ts';

export function runSimulate(file: string, flags: BotFlags & { bots?: string[] }): Promise<number> {
  const { cores: _cores, out: _out, json: _json, ...options } = flags;
  return runBots(file, flags, {
    play: (lanes, kit, watching) => simulateOn(lanes, kit, { ...options, ...watching }),
    report: (result, { game }) => formatSimulation(game.name, result, paintFor(process.stdout)),
  });
}
