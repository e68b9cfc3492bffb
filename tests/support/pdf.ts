import { getDocument } from 'pdfjs-dist/legacy/build/pdf.mjs';

/** Opens a PDF with pdf.js, a reader that shares no code with the writer. Pages count from 1. */
export async function openPdf(bytes: Uint8Array) {
  const document = await getDocument({ data: new Uint8Array(bytes), verbosity: 0, stopAtErrors: true }).promise;
  return {
    document,
    pageCount: document.numPages,
    /** In points. */
    async size(number = 1) {
      const { width, height } = (await document.getPage(number)).getViewport({ scale: 1 });
      return [width, height];
    },
    async text(number = 1) {
      const { items } = await (await document.getPage(number)).getTextContent();
      return items.map((item) => ('str' in item ? item.str + (item.hasEOL ? '\n' : '') : '')).join('');
    },
    /** RGBA, on white. */
    async pixels(number = 1, dpi = 300) {
      const page = await document.getPage(number);
      const viewport = page.getViewport({ scale: dpi / 72 });
      const [width, height] = [Math.round(viewport.width), Math.round(viewport.height)];
      const { canvas, context } = document.canvasFactory.create(width, height);
      await page.render({ canvas, canvasContext: context, viewport }).promise;
      return { data: Buffer.from(context.getImageData(0, 0, width, height).data), width, height };
    },
  };
}
