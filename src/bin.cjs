#!/usr/bin/env node
// Decoding and compressing run on libuv's pool, which has four threads whatever the machine. Its size is fixed at its
// first use, and loading an ES module is one, so this file is CommonJS.
process.env.UV_THREADPOOL_SIZE ??= String(Math.max(4, require('node:os').availableParallelism() + 2));

// Node 20 has no middle tier of compiler, and its top one spends more time on a build than it saves. So it is held
// back.
if (process.versions.node.startsWith('20.'))
  require('node:v8').setFlagsFromString('--interrupt-budget=600000 --no-turbo-inlining');

import('./cli.js');
