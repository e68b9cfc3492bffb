// Taken as the module loads, so that a test which fakes the clock to fix a date can still render.
export const { setImmediate, clearImmediate, setTimeout, clearTimeout } = globalThis;
export const now = performance.now.bind(performance);
