import { hashBytes, type Limits } from '@deckle/core';
import { encodeScene, hashScene, type Scene } from '@deckle/renderer';

/** A scene whose sides are whole, a pixel to the unit and on white. It has no alpha channel, which shops may refuse. */
export async function encodeOpaquePng(scene: Scene, limits: Limits): Promise<Buffer> {
  const { default: sharp } = await import('sharp');
  const pixels = await encodeScene(scene, 'raw', { dpi: 300, limits, background: '#ffffff' });
  return sharp(pixels, { raw: { width: scene.width, height: scene.height, channels: 4 }, limitInputPixels: false })
    .removeAlpha()
    .withDensity(300)
    .png({ compressionLevel: 3, adaptiveFiltering: true })
    .toBuffer();
}

/** The same for two scenes only if they look the same. One that cannot be hashed is painted. */
export const identifyScene = async (scene: Scene, limits: Limits): Promise<string> =>
  hashScene(scene) ?? hashBytes(await encodeScene(scene, 'raw', { dpi: 300, limits }));
