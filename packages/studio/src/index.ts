// What runs in a browser, and the server behind it.
export { runPreview } from './preview/run-preview.ts';
