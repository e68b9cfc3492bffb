#!/usr/bin/env node
// Decoding and compressing run on libuv's pool, which has four threads whatever the machine. With more threads than cores
// they only take time from the main one. The size is fixed at the pool's first use, and loading an ES module is one, so
// this file is CommonJS.
process.env.UV_THREADPOOL_SIZE ??= String(Math.max(2, require('node:os').availableParallelism()));

// Node 20 has no middle tier of compiler, and its top one spends more time on a build than it saves. So it is held
// back.
if (process.versions.node.startsWith('20.'))
  require('node:v8').setFlagsFromString('--interrupt-budget=600000 --no-turbo-inlining');

import('./cli.js');
