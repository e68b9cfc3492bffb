#!/usr/bin/env node
// Decoding and compressing run on libuv's pool, which has four threads whatever the machine. Its size is fixed at its
// first use, and loading an ES module is one, so this file is CommonJS.
process.env.UV_THREADPOOL_SIZE ??= String(Math.max(4, require('node:os').availableParallelism() + 2));
import('./cli.js');
