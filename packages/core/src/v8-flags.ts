/** For our own child processes, as the command sets them for itself: Node 20's top compiler costs more than it saves. */
export const V8_FLAGS = process.versions.node.startsWith('20.')
  ? ['--interrupt-budget=600000', '--no-turbo-inlining']
  : [];
