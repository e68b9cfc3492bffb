// In the bundle this stands for `react`. Node would refuse a missing import before any code could say how to mend that.
// Not through core's index: the bundler keeps all of a module that is required.
const { loadPeer } = require('../packages/core/src/load-peer.ts');

module.exports = loadPeer('react', '19');
