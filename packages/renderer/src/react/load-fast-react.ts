import { lazyLibrary, lazyModule, loadPeer } from '@deckle/core';

/** Loads React's production build, unless NODE_ENV asks for the other. It must run before React is imported. */
export function loadFastReact(): void {
  const given = process.env.NODE_ENV;
  // React picks its build as it loads, and the production one is several times quicker. The deck sees NODE_ENV as it was.
  if (given !== 'development') process.env.NODE_ENV = 'production';
  loadPeer('react', '19');
  lazyModule('react/jsx-runtime')();
  lazyLibrary('react-reconciler')();
  if (given === undefined) delete process.env.NODE_ENV;
  else process.env.NODE_ENV = given;
}
