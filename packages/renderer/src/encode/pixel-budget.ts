import { availableParallelism } from 'node:os';

/** A few cards' worth for each core. More would be no quicker, and would only take memory. */
const BUDGET = availableParallelism() * 3e6;
/** However large they are, so that one is encoded while the next is drawn. */
const ALWAYS_AT_ONCE = 2;

const waiting: { pixels: number; start(): void }[] = [];
let used = 0;
let running = 0;

function admit(): void {
  for (let next = waiting[0]; next && (running < ALWAYS_AT_ONCE || used + next.pixels <= BUDGET); next = waiting[0]) {
    waiting.shift();
    used += next.pixels;
    running++;
    next.start();
  }
}

/** Runs work that needs a canvas once there is room for it, so that any number of cards may be asked for at once. */
export async function withPixelBudget<T>(pixels: number, work: () => Promise<T>): Promise<T> {
  await new Promise<void>((start) => {
    waiting.push({ pixels, start });
    admit();
  });
  try {
    return await work();
  } finally {
    used -= pixels;
    running--;
    admit();
  }
}
