import type { Progress } from '@deckle/deck';
import { nameDeck } from './format-report.ts';

const BAR = 24;
const REDRAW = 60;

/** A bar on a terminal. In a pipe, a plain line for each quarter of a deck. */
export function showProgress(stream: NodeJS.WriteStream): {
  update(progress: Omit<Progress, 'card'>): void;
  clear(): void;
} {
  const redraws = stream.isTTY && process.env.TERM !== 'dumb';
  let drawnAt = 0;
  return {
    update({ deck, lang, done, total }) {
      const text = `${nameDeck({ deck, lang })} ${done}/${total}`;
      if (!redraws) {
        if (done === total || (total >= 40 && done % Math.ceil(total / 4) === 0)) stream.write(`${text}\n`);
        return;
      }
      if (done < total && Date.now() - drawnAt < REDRAW) return;
      drawnAt = Date.now();
      const filled = Math.round((done / total) * BAR);
      stream.write(
        `\r${`${'█'.repeat(filled)}${'░'.repeat(BAR - filled)} ${text}`.slice(0, (stream.columns || 80) - 1)}\x1b[K`,
      );
    },
    clear() {
      if (drawnAt) stream.write('\r\x1b[K');
    },
  };
}
