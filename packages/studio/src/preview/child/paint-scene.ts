import type { Limits } from '@deckle/core';
import { encodeScene, hashScene, inch, type Scene } from '@deckle/renderer';
import type { PictureRequest, Task } from '../messages.ts';
import type { Picture } from '../protocol.ts';
import { takeTurn } from './take-turn.ts';

/** Paints a scene as a build does, unless the page has that very picture. */
export async function paintScene(
  scene: Scene,
  { pixels, have, limits }: PictureRequest & { limits: Limits },
  task: Task,
): Promise<Pick<Picture, 'hash' | 'image'>> {
  const sceneHash = hashScene(scene);
  const hash = sceneHash && `${sceneHash}.${pixels}`;
  if (hash && hash === have) return { hash };
  const dpi = (inch(1) * pixels) / Math.max(scene.width, scene.height, 1);
  const paint = () => encodeScene(scene, 'png', { dpi, limits });
  // A function of the user's that has a hash has run to its end once, so such scenes are painted side by side.
  const png = await (hash ? paint() : takeTurn(task, 'now', paint));
  return { hash, image: `data:image/png;base64,${png.toString('base64')}` };
}
